package draw

import "errors"

// Quit ends [Run] without an error when the frame function returns it.
//
//lint:ignore ST1012 it is a request, like fs.SkipDir, not a failure
var Quit = errors.New("quit")

// Run is the main loop. It opens a device and calls frame until the window is closed,
// the process is interrupted, or there is an error. The frame that returns [Quit] is
// still drawn. The device is always closed, even after a panic.
//
// A frame can keep the window open with [target.Device.RefuseClose], and delay the next
// frame with [target.Device.Idle].
//
// It returns nil after Quit, a close or an interrupt. Otherwise it returns the error
// from [Open], from frame or from [Frame.End], so a usage error ends it.
//
// On Windows and macOS, event polling blocks while the window is dragged. Run continues
// to call frame during that, which a custom loop cannot do.
func Run(opts Options, frame func(*Frame) error) (err error) {
	if frame == nil {
		return errors.New("draw.Run: the frame function is nil")
	}
	d, err := Open(opts)
	if err != nil {
		return err
	}
	defer func() {
		if closing := d.Close(); err == nil {
			err = closing
		}
	}()
	l := loop{device: d, frame: frame}
	if window := d.engine.Driver.Window(); window != nil {
		window.SetModalLoopCallback(l.stepInModalLoop)
	}
	for !l.done && !d.CloseRequested() {
		l.step()
	}
	if l.panicked != nil {
		panic(l.panicked)
	}
	return l.err
}

// loop is the state of Run.
type loop struct {
	device   *Device
	frame    func(*Frame) error
	done     bool
	err      error
	panicked any
}

func (l *loop) step() {
	f, err := l.device.Begin()
	if l.done {
		return // in a step inside that Begin
	}
	if err == nil {
		err = l.frame(f)
	}
	if err != nil && !errors.Is(err, Quit) {
		l.done, l.err = true, err
		return
	}
	l.err = f.End()
	l.done = l.err != nil || err != nil
}

// stepInModalLoop is called from the operating system's code, which a panic must not
// unwind.
func (l *loop) stepInModalLoop() {
	if l.done {
		return
	}
	defer func() {
		if panicked := recover(); panicked != nil {
			l.done, l.panicked = true, panicked
		}
	}()
	l.step()
}
