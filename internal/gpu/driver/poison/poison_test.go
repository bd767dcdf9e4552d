package poison_test

import (
	"image/color"
	"os"
	"testing"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/poison"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

func TestMain(m *testing.M) { Main(m) }

var magenta = color.RGBA{255, 0, 255, 255}

type vertex struct {
	Position [3]float32
	Color    [4]uint8
}

// drawSplit fills the target with red, forces a pass break, and draws green on the
// right half with the given state. It returns one pixel of each half.
func drawSplit(t *testing.T, d *target.Device, solidColor *shaders.Shader, samples int, state target.State) [2]color.RGBA {
	band := func(left float32, c [4]uint8) target.Draw {
		return target.Draw{Shader: solidColor, State: state, Vertices: target.Stream([]vertex{
			{[3]float32{left, -1, 0.5}, c}, {[3]float32{9, -1, 0.5}, c}, {[3]float32{left, 9, 0.5}, c},
		})}
	}
	subject := NewTarget(t, 2, 1, target.Options{Samples: samples})
	f, err := d.Begin()
	Must(t, err)
	f.Draw(subject, band(-1, [4]uint8{255, 0, 0, 255}))
	_, err = d.Read(subject)
	Must(t, err)
	f.Draw(subject, band(0, [4]uint8{0, 255, 0, 255}))
	Must(t, f.End())
	img, err := d.Read(subject)
	Must(t, err)
	return [2]color.RGBA{img.RGBAAt(0, 0), img.RGBAAt(1, 0)}
}

func TestPoisonExposesWrongOps(t *testing.T) {
	passMutator := new(PassMutator)
	WrapBackend(t, func(d driver.Device) driver.Device {
		passMutator.Device = poison.Wrap(d)
		return passMutator
	})
	opts := EnableValidation(t, target.DeviceOptions{Headless: true, Width: 1, Height: 1})
	opts.Poison = false // poison.Wrap is applied below the saboteur instead
	d, err := target.Open(opts)
	AdoptDevice(t, d, err)
	solidColor, err := shaders.Load(os.DirFS("../../../../target/testdata"), "flat.shader")
	Must(t, err)
	depth := target.State{DepthTest: target.LessOrEqual, DepthWrite: true}
	stencil := target.State{Stencil: target.Stencil{Front: target.StencilFace{Test: target.Equal}}}
	// With MSAA the color attachment never uses a plain STORE, so this affects only depth and stencil.
	dropStores := ReplaceStoreOp(msaa.Store, msaa.StoreDontCare)
	for name, c := range map[string]struct {
		samples  int
		state    target.State
		weaken   func(*driver.Pass)
		expected [2]color.RGBA
	}{
		"samples not stored": {4, target.State{}, ReplaceStoreOp(msaa.ResolveAndStore, msaa.Resolve), [2]color.RGBA{magenta, Green}},
		"colour not stored":  {1, target.State{}, dropStores, [2]color.RGBA{magenta, magenta}},
		"depth not stored":   {4, depth, dropStores, [2]color.RGBA{Red, Red}},
		"stencil not stored": {4, stencil, dropStores, [2]color.RGBA{Red, Red}},
		"colour not loaded":  {1, target.State{}, DiscardLoadOp(msaa.Load), [2]color.RGBA{magenta, Green}},
		"depth not cleared":  {1, depth, DiscardLoadOp(msaa.Clear), [2]color.RGBA{magenta, magenta}},
		"stencil not loaded": {1, stencil, DiscardLoadOp(msaa.Load), [2]color.RGBA{magenta, magenta}},
	} {
		t.Run(name, func(t *testing.T) {
			if got := drawSplit(t, d, solidColor, c.samples, c.state); got != [2]color.RGBA{Red, Green} {
				t.Errorf("the planned ops give %v, expected red and green", got)
			}
			passMutator.Mutate = c.weaken
			defer func() { passMutator.Mutate = nil }()
			if got := drawSplit(t, d, solidColor, c.samples, c.state); got != c.expected {
				t.Errorf("the weakened ops give %v, expected %v", got, c.expected)
			}
		})
	}
}
