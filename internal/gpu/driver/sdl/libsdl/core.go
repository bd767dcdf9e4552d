//go:build !js

package libsdl

import (
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"

	"github.com/ebitengine/purego"
)

var (
	getVersion         = bind("SDL_GetVersion")
	getError           = bind("SDL_GetError")
	setError           = bind("SDL_SetError")
	initSubSystem      = bind("SDL_InitSubSystem")
	quitSubSystem      = bind("SDL_QuitSubSystem")
	wasInit            = bind("SDL_WasInit")
	setHint            = bind("SDL_SetHintWithPriority")
	resetHint          = bind("SDL_ResetHint")
	videoDriver        = bind("SDL_GetCurrentVideoDriver")
	createProperties   = bind("SDL_CreateProperties")
	destroyProperties  = bind("SDL_DestroyProperties")
	setStringProperty  = bind("SDL_SetStringProperty")
	setBooleanProperty = bind("SDL_SetBooleanProperty")
	getStringProperty  = bind("SDL_GetStringProperty")
	getLogOutput       = bind("SDL_GetLogOutputFunction")
	setLogOutput       = bind("SDL_SetLogOutputFunction")
	getLogPriority     = bind("SDL_GetLogPriority")
	setLogPriority     = bind("SDL_SetLogPriority")
)

// Subsystem is a part of SDL that is started and stopped by reference count.
type Subsystem uint32

// The subsystems.
const (
	Video   Subsystem = 0x20   // SDL_INIT_VIDEO
	Gamepad Subsystem = 0x2000 // SDL_INIT_GAMEPAD
)

const (
	hintVideoDriver = "SDL_VIDEO_DRIVER"       // SDL_HINT_VIDEO_DRIVER
	hintNoSignals   = "SDL_NO_SIGNAL_HANDLERS" // SDL_HINT_NO_SIGNAL_HANDLERS
	hintDefault     = 0                        // SDL_HINT_DEFAULT
	hintOverride    = 2                        // SDL_HINT_OVERRIDE
	logCategoryGPU  = 9                        // SDL_LOG_CATEGORY_GPU
	logInfo         = 4                        // SDL_LOG_PRIORITY_INFO
)

// Init starts the subsystem, or adds a reference to it.
func (s Subsystem) Init() error {
	// SDL's C signal handler would run on a Go stack.
	setHint.call(cString(hintNoSignals), cString("1"), hintDefault)
	return initSubSystem.callChecked(uintptr(s))
}

// Quit drops a reference to the subsystem.
func (s Subsystem) Quit() { quitSubSystem.call(uintptr(s)) }

// Running reports whether the subsystem has been started.
func (s Subsystem) Running() bool { return uint32(wasInit.call(uintptr(s))) != 0 }

// InitVideo starts Video on the system's display.
func InitVideo() error {
	// Without a socket, libwayland prints an error each time SDL probes it. A video driver
	// selected by the user or a host overrides this hint.
	if runtime.GOOS == "linux" && !waylandPossible() && setHint.callBool(cString(hintVideoDriver), cString("x11,kmsdrm"), hintDefault) {
		defer func() { resetHint.call(cString(hintVideoDriver)) }()
	}
	return Video.Init()
}

func waylandPossible() bool {
	return os.Getenv("WAYLAND_SOCKET") != "" || filepath.IsAbs(os.Getenv("WAYLAND_DISPLAY")) || filepath.IsAbs(os.Getenv("XDG_RUNTIME_DIR"))
}

// Shared reports whether more than one device has loaded SDL, in which case blocking
// inside Thread.Do would stall another device.
func Shared() bool { return users > 1 }

// InitOffscreenVideo starts Video without a display.
func InitOffscreenVideo() error {
	setHint.call(cString(hintVideoDriver), cString("offscreen"), hintOverride)
	defer func() { resetHint.call(cString(hintVideoDriver)) }()
	return Video.Init()
}

// VideoDriver names the running video driver, such as "x11" or "offscreen".
func VideoDriver() string { return goString(videoDriver.call()) }

// Properties is an SDL_PropertiesID.
type Properties uint32

// NewProperties returns an empty set, which the caller destroys.
func NewProperties() Properties { return Properties(createProperties.call()) }

// Destroy frees the set.
func (p Properties) Destroy() { destroyProperties.call(uintptr(p)) }

// SetNumber sets a numeric property. It is passed as a string, which SDL converts on
// reading, because SyscallN cannot mix float and integer arguments.
func (p Properties) SetNumber(name string, value float32) {
	setStringProperty.call(uintptr(p), cString(name), cString(strconv.FormatFloat(float64(value), 'f', -1, 32)))
}

// SetFlag sets a boolean property.
func (p Properties) SetFlag(name string, value bool) {
	setBooleanProperty.call(uintptr(p), cString(name), cBool(value))
}

// SetText sets a string property.
func (p Properties) SetText(name, value string) {
	setStringProperty.call(uintptr(p), cString(name), cString(value))
}

var (
	logged      []string
	logLock     sync.Mutex
	logCallback = sync.OnceValue(func() uintptr {
		return purego.NewCallback(func(_, _, _, message uintptr) uintptr {
			logLock.Lock() // another device's thread may log meanwhile
			defer logLock.Unlock()
			logged = append(logged, goString(message))
			return 0
		})
	})
	previousLog [2]uintptr
)

// captureLog returns the lines that SDL's GPU code logs during job. Before SDL 3.4 the
// log is the only source of the GPU's name, and Metal writes compile errors there.
func captureLog(job func()) []string {
	getLogOutput.call(addressOf(&previousLog[0]), addressOf(&previousLog[1]))
	priority := getLogPriority.call(logCategoryGPU)
	setLogOutput.call(logCallback(), 0)
	setLogPriority.call(logCategoryGPU, logInfo)
	job()
	setLogPriority.call(logCategoryGPU, priority)
	setLogOutput.call(previousLog[0], previousLog[1])
	logLock.Lock()
	defer logLock.Unlock()
	lines := logged
	logged = nil
	return lines
}
