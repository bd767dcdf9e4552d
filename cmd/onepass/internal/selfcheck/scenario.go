package selfcheck

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

const (
	framesPerSeed        = 4
	maxStepsPerFrame     = 32 // per frame
	offscreenTargetCount = 3
	screenSize           = 16
)

// scenario is the frame sequence of one seed, drawn both on the GPU and on the CPU.
type scenario struct {
	random    *rand.Rand
	device    *draw.Device
	rectangle *shaders.Shader
	targets   []*testTarget // the first is the screen
	depths    []int         // the unused depth values, so that no two draws tie
	frame     *draw.Frame
	repeating bool
}

// runScenario returns the first difference or error, and leaves no frame open.
func runScenario(device *draw.Device, rectangle *shaders.Shader, seed uint64) error {
	s := &scenario{random: rand.New(rand.NewPCG(seed, 0)), device: device, rectangle: rectangle, repeating: isRepeatingSeed(seed)}
	s.depths = s.random.Perm(framesPerSeed * maxStepsPerFrame)
	screen := &testTarget{gpu: device.Screen(), opts: target.Options{Name: "screen"}}
	screen.resetReferences(screenSize)
	s.targets = []*testTarget{screen}
	for range offscreenTargetCount {
		created, err := newTestTarget(s.random)
		if err != nil {
			return err
		}
		s.targets = append(s.targets, created)
	}
	defer s.release()
	for number := 1; number <= framesPerSeed; number++ {
		if err := s.runFrame(); err != nil {
			return fmt.Errorf("frame %d: %w", number, err)
		}
	}
	return nil
}

func (s *scenario) release() {
	for _, subject := range s.targets {
		subject.gpu.Release()
	}
}

func (s *scenario) runFrame() (err error) {
	if s.frame, err = s.device.Begin(); err != nil {
		return err
	}
	s.targets[0].layers[0].clear([2]rgba{{0, 0, 0, 1}})
	steps := 1 + s.random.IntN(maxStepsPerFrame)
	if s.repeating {
		s.drawRepeatingFrame()
		steps = 0
	}
	for ; steps > 0 && err == nil; steps-- {
		err = s.issueRandomCall()
	}
	if err := errors.Join(err, s.frame.End()); err != nil {
		return err
	}
	for _, subject := range s.targets {
		for index, cpu := range subject.layers {
			if subject.opts.Keep != target.KeepNothing {
				if err := compareLayer(s.device.Device, subject.layer(index), false); err != nil {
					return err
				}
			}
			cpu.endFrame(subject.opts.Keep)
		}
	}
	return nil
}

// issueRandomCall issues one random call. A target that package draw cannot render to gets a raw draw instead.
func (s *scenario) issueRandomCall() error {
	l := s.pickLayer()
	isScreen := l.owner == s.targets[0]
	switch roll := s.random.IntN(40); {
	case roll < 3:
		s.clear(l, isScreen)
	case roll < 5:
		return compareLayer(s.device.Device, l, true)
	case roll == 5 && !isScreen:
		dimension := pickElement(s.random, targetSizes)
		if dimension != l.cpu.dimension {
			l.owner.resetReferences(dimension)
		}
		return l.owner.gpu.Resize(dimension, dimension)
	case roll == 6 && !isScreen:
		return s.replaceTarget(l.owner)
	case roll < 16 || l.owner.outputCount() != 1:
		s.drawRaw(l)
	case roll < 18 && !isScreen && l.owner.opts.Keep != target.KeepNothing:
		return s.upload(l)
	case roll < 24:
		s.fillRect(l)
	case roll < 30:
		s.drawCube(l)
	default:
		s.drawImage(l)
	}
	return nil
}

func (s *scenario) pickLayer() layer {
	subject := pickElement(s.random, s.targets)
	return subject.layer(s.random.IntN(len(subject.layers)))
}

// replaceTarget releases a target while recorded draws still refer to it, and creates another.
func (s *scenario) replaceTarget(old *testTarget) error {
	created, err := newTestTarget(s.random)
	if err != nil {
		return err
	}
	old.gpu.Release()
	*old = *created
	return nil
}
