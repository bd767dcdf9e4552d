package draw_test

import (
	"image"
	"os"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
)

const splitDrawCount = 80

// splitScene has the resources for one draw of each kind.
type splitScene struct {
	images [2]*draw.Image
	meshes []*draw.Mesh
	// isFixed says that the frame follows the advice.
	isFixed     bool
	lightOffset float32
}

func newSplitScene(t *testing.T) *splitScene {
	s := new(splitScene)
	for i := range s.images {
		s.images[i] = newImage(t, image.NewRGBA(image.Rect(0, 0, 600, 2))) // too large for the atlas
	}
	for range splitDrawCount {
		s.meshes = append(s.meshes, newTestMesh(t, draw.MeshData{Positions: [][3]float32{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}}))
	}
	return s
}

func (s *splitScene) drawImage(c draw.Canvas, index int) {
	c.Image(s.images[index], rect(1, 1, 4, 4)) // the draw
}

func (s *splitScene) drawMesh(c draw.Canvas, index int) {
	c.Mesh(s.meshes[index], geom.Identity(), red) // the draw
}

func newPointLights(first, count int) (lights []draw.Light) {
	for i := range count {
		lights = append(lights, draw.Light{Kind: draw.Point, Position: [3]float32{float32(first + i), 2, 0}})
	}
	return lights
}

func getMaterial(index int) draw.Material { return draw.Material{Roughness: float32(index+1) / 100} }

// splitCases has, for a phrase of each advice on draw calls, draw i of a frame.
// variant is i in the faulty frame, and 0 in the one that follows the advice.
var splitCases = map[string]func(s *splitScene, c draw.Canvas, i, variant int){
	"the clip changed": func(s *splitScene, c draw.Canvas, _, variant int) {
		s.drawMesh(c.Clipped(rect(0, 0, float32(60-variant%50), float32(60-variant/50))).Viewed(frontCamera), 0)
	},
	"the colour matrix changed": func(s *splitScene, c draw.Canvas, _, variant int) {
		s.drawImage(c.Flashed(draw.RGB(uint8(variant+1), 0, 0), 0.5), 0)
	},
	"in another texture": func(s *splitScene, c draw.Canvas, _, variant int) { s.drawImage(c, variant%2) },
	"the filter or wrap changed": func(s *splitScene, c draw.Canvas, _, variant int) {
		s.drawImage(c.Filtered([]draw.Filter{draw.Linear, draw.Nearest}[variant%2]), 0)
	},
	"the gradient changed": func(s *splitScene, c draw.Canvas, _, variant int) {
		s.drawImage(c.Shaded(gainEffect(), gainUniforms{}).WithLinearGradient(0, 0, float32(variant+1), 0, draw.Stop{Color: red}), 0)
	},
	"the shader": func(s *splitScene, c draw.Canvas, _, variant int) {
		s.drawImage(c.Shaded(gainEffect(), gainUniforms{[4]float32{float32(variant)}}), 0)
	},
	"the Part": func(s *splitScene, c draw.Canvas, _, variant int) {
		part := draw.Part{Of: s.images[0], Rect: rect(float32(variant), 0, 2, 2)}
		c.Wrapped(draw.Repeat).Image(draw.Part{Of: &part, Rect: rect(0, 0, 9, 9)}, rect(1, 1, 4, 4)) // the draw
	},
	"the mesh changed": func(s *splitScene, c draw.Canvas, _, variant int) { s.drawMesh(c.Viewed(frontCamera), variant) },
	"the mesh changed, with shadows": func(s *splitScene, c draw.Canvas, _, variant int) {
		directional := draw.Light{Direction: geom.Vec3{s.lightOffset, -1, -1}, Shadows: true, ShadowSize: 64}
		s.drawMesh(c.Viewed(frontCamera).Lit(directional), variant)
	},
	"the material changed": func(s *splitScene, c draw.Canvas, _, variant int) {
		s.drawMesh(c.Viewed(frontCamera).WithMaterial(getMaterial(variant)), 0)
	},
	"the lights changed": func(s *splitScene, c draw.Canvas, i, _ int) {
		lights := newPointLights(i, 1)
		if s.isFixed {
			lights = newPointLights(i/8*8, 8)
		}
		s.drawMesh(c.Viewed(frontCamera).Lit(lights...), 0)
	},
	"the camera": func(s *splitScene, c draw.Canvas, _, variant int) {
		s.drawMesh(c.Viewed(geom.Camera{Eye: geom.Vec3{0, 0, float32(5 + variant)}}), 0)
	},
	"2D and 3D draws alternate": func(s *splitScene, c draw.Canvas, i, _ int) {
		if s.isFixed && i < splitDrawCount/2 || !s.isFixed && i%2 == 0 {
			s.drawMesh(c.Viewed(frontCamera), 0)
		} else {
			s.drawImage(c, 0)
		}
	},
}

// playSplitCase returns the report of a frame of splitDrawCount draws.
func playSplitCase(t *testing.T, drawOne func(s *splitScene, c draw.Canvas, i, variant int), fixed bool) msaa.Report {
	d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 64, Height: 64})
	s := newSplitScene(t)
	s.isFixed = fixed
	return play(t, d, func(g *game) func(*draw.Frame) {
		return func(f *draw.Frame) {
			for i := range splitDrawCount {
				// The light moves, so that no shadow map is skipped as unchanged.
				s.lightOffset = float32(g.frame) / 10
				drawOne(s, f.Screen(), i, choose(g, i, 0))
			}
		}
	}, fixed)
}

func TestFollowingAdviceOnDrawCallsSavesWhatItSays(t *testing.T) {
	source, err := os.ReadFile("advice_calls_test.go")
	gputest.Must(t, err)
	lines := strings.Split(string(source), "\n")
	for name, drawOne := range splitCases {
		t.Run(name, func(t *testing.T) {
			phrase, _, _ := strings.Cut(name, ",")
			before, after := playSplitCase(t, drawOne, false), playSplitCase(t, drawOne, true)
			if len(before.Advice) != 1 || !strings.Contains(before.Advice[0].Cause, phrase) || len(after.Advice) > 0 {
				t.Fatalf("expected that advice alone, and then none:\n%v\n%v", before.Advice, after.Advice)
			}
			advice := before.Advice[0]
			if saved := before.DrawCalls() - after.DrawCalls(); saved != advice.DrawCalls {
				t.Errorf("predicted %d draw calls, but saved %d", advice.DrawCalls, saved)
			}
			if !strings.HasSuffix(advice.File, "advice_calls_test.go") || !strings.HasSuffix(lines[advice.Line-1], "// the draw") {
				t.Errorf("it names the wrong line: %v", advice)
			}
		})
	}
}

func TestDrawCallsThatCannotBeJoinedGetNoAdvice(t *testing.T) {
	for name, drawOne := range map[string]func(s *splitScene, c draw.Canvas, i, variant int){
		"the nearest 8 of many lights": func(s *splitScene, c draw.Canvas, i, _ int) {
			s.drawMesh(c.Viewed(frontCamera).Lit(newPointLights(i, 8)...), 0)
		},
		"meshes that each have a material": func(s *splitScene, c draw.Canvas, i, _ int) {
			s.drawMesh(c.Viewed(frontCamera).WithMaterial(getMaterial(i)), i)
		},
		"images that each have a blend": func(s *splitScene, c draw.Canvas, i, _ int) {
			s.drawImage(c.Flashed(draw.RGB(uint8(i+1), 0, 0), 0.5).Blended([]draw.Blend{draw.BlendAlpha, draw.BlendMultiply}[i%2]), 0)
		},
	} {
		if r := playSplitCase(t, drawOne, false); r.DrawCalls() != splitDrawCount || len(r.Advice) > 0 {
			t.Errorf("%s: %d draw calls got %v", name, r.DrawCalls(), r.Advice)
		}
	}
}
