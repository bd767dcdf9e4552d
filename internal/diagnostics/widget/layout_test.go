package widget_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/target"
)

func TestTextWrapsOrEndsInAnEllipsis(t *testing.T) {
	// 28 characters fit a line, and 26 a button.
	d := newPanelFixture(t, func(p *widget.Panel) {
		p.Label("the quick brown fox jumps over it\n"+strings.Repeat("ü", 30), widget.TextColor)
		p.Button("abcdefghijklmnopqrstuvwxyz!")
		p.Button("two\nlines")
	})
	expectEqual(t, "the lines", strings.Join(d.Texts(), "|"),
		"Title|the quick brown fox jumps|over it|"+strings.Repeat("ü", 28)+"|üü|abcdefghijklmnopqrstuvwxy|…|two|…")
}

func TestNumberPrecisionFollowsTheRange(t *testing.T) {
	for _, c := range []struct {
		value, high float32
		shown       string
	}{{0.5, 1, "0.50"}, {2.5, 10, "2.5"}, {64, 255, "64"}, {2e-6, 1e-5, "2e-06"}, {3e9, 1e10, "3e+09"}, {float32(math.NaN()), 1, "NaN"}} {
		d := newPanelFixture(t, func(p *widget.Panel) { p.Slider("", &c.value, 0, c.high) })
		expectEqual(t, "the number", strings.Join(d.Texts()[1:], ""), c.shown)
	}
}

func TestDownsampledPlotPreservesASpike(t *testing.T) {
	values := make([]float32, 10000)
	values[5003], values[7000] = 9, float32(math.Inf(1))
	d := newPanelFixture(t, func(p *widget.Panel) { p.Plot("", values) })
	var bars []widget.Rect
	for _, s := range d.Shapes {
		if s.Kind == widget.BoxShape && s.W == 1 {
			bars = append(bars, s.Rect)
		}
	}
	if len(bars) != 1 || bars[0].X != 122 || bars[0].H != 38 {
		t.Errorf("expected one bar of full height in the center, got %v", bars)
	}
}

func TestShapesStayInsideThePanelUnderRandomInput(t *testing.T) {
	keys := []target.Key{
		tab, tab, tab, target.KeyLeft, target.KeyRight, target.KeyUp, target.KeyDown, target.KeyHome, target.KeyEnd,
		target.KeyPageDown, target.KeyBackspace, target.KeyDelete, target.KeySpace,
	}
	texts := []string{"", "é世", "\xff\x80\x80\x80\x80", "a\u2028b\r\n", strings.Repeat("long ", 300)}
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		somewhere := func() float32 { return random.Float32()*300 - 20 }
		f := form{choice: math.MaxInt, item: math.MinInt, value: float32(math.Inf(1))}
		r := widget.Rect{X: somewhere(), Y: somewhere(), W: 60 + random.Float32()*400, H: random.Float32() * 400}
		d := newFixture(t, func(d *fixture) {
			d.showPanel(texts[seed%5], r, func(p *widget.Panel) {
				f.show(p)
				p.Label(f.text, widget.TextColor)
				p.Plot(f.text, []float32{math.MaxFloat32, -math.MaxFloat32, f.value})
			})
		})
		for range 150 {
			switch random.IntN(8) {
			case 0:
				d.Press(somewhere(), somewhere())
			case 1:
				d.Release()
			case 2:
				d.Events.AddTouch(input.FingerID{}, input.TouchPhase(random.IntN(3)), 0, 0)
				d.Move(somewhere(), somewhere())
			case 3:
				d.Scroll(somewhere()/20 - 7)
			case 4:
				d.Type(texts[random.IntN(4)])
			case 5:
				f.text = texts[random.IntN(5)]
			default:
				d.PressKeys(keys[random.IntN(len(keys))])
			}
			// The first shape is the shadow and the second is the panel. Edges are snapped to pixels.
			panel := d.Shapes[1].Inset(-1)
			for _, s := range d.Shapes[2:] {
				right := s.X + max(s.W, d.host.TextWidth(s.Text))
				if !(s.X >= panel.X && s.Y >= panel.Y && right <= panel.X+panel.W && s.Y+s.H <= panel.Y+panel.H) && (s.Text != "" || !s.IsEmpty()) || !s.IsFinite() {
					t.Fatalf("seed %d: %+v is outside %v", seed, s, panel)
				}
			}
		}
	}
}
