package main

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
)

func TestMain(m *testing.M) { gputest.Main(m) }

// slider is a red triangle that one animation moves right and another moves up.
const slider = `{"asset":{"version":"2.0"},"nodes":[{"mesh":0}],"scenes":[{"nodes":[0]}],
	"buffers":[{"byteLength":44,"uri":"data:;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAAAAAAAAAAgD8="}],
	"bufferViews":[{"buffer":0,"byteLength":44}],
	"accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":3},
		{"bufferView":0,"byteOffset":36,"componentType":5126,"type":"SCALAR","count":2},
		{"bufferView":0,"componentType":5126,"type":"VEC3","count":2},
		{"bufferView":0,"byteOffset":8,"componentType":5126,"type":"VEC3","count":2}],
	"materials":[{"pbrMetallicRoughness":{"baseColorFactor":[1,0,0,1]},"extensions":{"KHR_materials_unlit":{}}}],
	"meshes":[{"primitives":[{"attributes":{"POSITION":0},"material":0}]}],
	"animations":[{"samplers":[{"input":1,"output":2}],"channels":[{"sampler":0,"target":{"node":0,"path":"translation"}}]},
		{"samplers":[{"input":1,"output":3}],"channels":[{"sampler":0,"target":{"node":0,"path":"translation"}}]}]}`

func writeFile(t *testing.T, dir, name, content string) string {
	path := filepath.Join(dir, name)
	gputest.Must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	gputest.Must(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

// writeSquare writes an unlit square whose red texture is in a sibling directory.
func writeSquare(t *testing.T, low, high float64) string {
	var texture bytes.Buffer
	gputest.Must(t, png.Encode(&texture, gputest.GenerateImage(1, 1, gputest.MakeUniform(gputest.Red))))
	dir := t.TempDir()
	writeFile(t, dir, "textures/red.png", texture.String())
	writeFile(t, dir, "my models/m.mtl", "newmtl m\nillum 0\nmap_Kd ../textures/red.png\n")
	return writeFile(t, dir, "my models/m.obj", fmt.Sprintf(
		"mtllib m.mtl\nusemtl m\nv %[1]g %[1]g 0\nv %[2]g %[1]g 0\nv %[2]g %[2]g 0\nv %[1]g %[2]g 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n", low, high))
}

func findRedBounds(img image.Image) (r image.Rectangle) {
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			if color.RGBAModel.Convert(img.At(x, y)) == gputest.Red {
				r = r.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return r
}

type program string

func (p program) run(t *testing.T, args ...string) (stdout, stderr string, code int) {
	var out, errs strings.Builder
	cmd := exec.Command(string(p), args...)
	cmd.Stdout, cmd.Stderr = &out, &errs
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return out.String(), errs.String(), cmd.ProcessState.ExitCode()
}

// render returns where the model is when seen from the front.
func (p program) render(t *testing.T, args ...string) image.Rectangle {
	path := filepath.Join(t.TempDir(), "out.png")
	if _, stderr, code := p.run(t, append([]string{"-headless", "-samples", "1", "-yaw", "0", "-pitch", "0", "-o", path}, args...)...); code != 0 || stderr != "" {
		t.Fatalf("exit %d: %s", code, stderr)
	}
	file, err := os.ReadFile(path)
	gputest.Must(t, err)
	img, err := png.Decode(bytes.NewReader(file))
	gputest.Must(t, err)
	return findRedBounds(img)
}

func TestProgram(t *testing.T) {
	dir := t.TempDir()
	p := program(gputest.BuildProgram(t))

	t.Run("info needs no SDL", func(t *testing.T) {
		t.Setenv("ONEPASS_SDL", filepath.Join(dir, "absent"))
		stdout, stderr, code := p.run(t, "-info", writeFile(t, dir, "a.obj", "usemtl lost\nv -1 0 0\nv 2 0 0\nv 2 3 0.5\nv 0 3 0\nf 1 2 3 4\n"))
		if code != 0 || stdout != "triangles=2\nmin=-1,0,0\nmax=2,3,0.5\nanimations=0\n" || !strings.HasPrefix(stderr, "warning: ") || !strings.Contains(stderr, "lost") {
			t.Errorf("exit %d with %q and %q", code, stdout, stderr)
		}
	})

	t.Run("a bad file is one line", func(t *testing.T) {
		for _, path := range []string{
			filepath.Join(dir, "absent.glb"), filepath.Join(dir, "two\nlines.obj"), t.TempDir(), writeFile(t, dir, "empty.glb", ""),
			writeFile(t, dir, "cut.gltf", slider[:200]), writeFile(t, dir, "index.obj", "usemtl lost\nv 0 0 0\nf 1 2 3\n"),
		} {
			for _, args := range [][]string{{path}, {"-info", path}, {"-headless", path}} {
				stdout, stderr, code := p.run(t, args...)
				if code != 1 || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, sanitizeLine(filepath.Base(path))) {
					t.Errorf("%q: exit %d with %q and %q", args, code, stdout, stderr)
				}
			}
		}
	})

	t.Run("any scale is framed", func(t *testing.T) {
		// Half a side is √½ at a distance of 3.6, and 300 pixels span tan 18°: 181 pixels.
		for _, span := range [][2]float64{{-1, 1}, {1e-12, 2e-12}, {-3e20, 5e20}, {50000, 50010}} {
			if got, expected := p.render(t, writeSquare(t, span[0], span[1])), image.Rect(219, 119, 581, 481); !got.In(expected.Inset(-1)) || !expected.Inset(1).In(got) {
				t.Errorf("a square over %v is drawn at %v, expected %v", span, got, expected)
			}
		}
	})

	t.Run("animations play and loop", func(t *testing.T) {
		// The motion's box is 2 by 1, so a unit is 256.5/√1.25 = 229 pixels, and half a second 115.
		path := writeFile(t, dir, "slider.gltf", slider)
		start, later := p.render(t, path), p.render(t, "-time", "3.45", "-frames", "4", path)
		if moved := later.Min.Sub(start.Min); moved.X < 114 || moved.X > 116 || start.Min.X < 170 || start.Min.X > 172 {
			t.Errorf("the triangle went from %v to %v", start, later)
		}
	})
}

func TestABadDropKeepsTheModel(t *testing.T) {
	dir, v := t.TempDir(), newViewer(geom.Orbit{}, 1)
	d, err := draw.Open(gputest.EnableValidation(t, draw.Options{Headless: true, Width: 200, Height: 400}))
	gputest.AdoptDevice(t, d, err)
	shown := func() *image.RGBA {
		f, err := d.Begin()
		gputest.Must(t, err)
		gputest.Must(t, v.frame(f))
		gputest.Must(t, f.End())
		img, err := d.Read(d.Screen())
		gputest.Must(t, err)
		return img
	}
	if got := findRedBounds(shown()); !got.Empty() {
		t.Errorf("with no file there is a model at %v", got)
	}
	v.drop(writeSquare(t, 0, 1))
	before := shown()
	v.drop(writeFile(t, dir, "bad.gltf", "{"))
	gputest.ExpectError(t, v.loadError, "bad.gltf")
	after, square := shown(), image.Rect(40, 140, 160, 260) // fitted to the width
	if findRedBounds(before) != square || findRedBounds(after) != square || bytes.Equal(before.Pix, after.Pix) {
		t.Errorf("expected the square at %v and a new message; it went from %v to %v", square, findRedBounds(before), findRedBounds(after))
	}
	v.drop(writeFile(t, dir, "slider.gltf", slider))
	if v.loadError != nil || v.animation != 0 || findRedBounds(shown()) == square {
		t.Errorf("a good file did not replace the model: %v", v.loadError)
	}
}

func TestKeysAndMouse(t *testing.T) {
	gputest.UseDisplay(t)
	v := newViewer(geom.Orbit{}, 0)
	gputest.Must(t, v.open(writeFile(t, t.TempDir(), "slider.gltf", slider)))
	d, err := draw.Open(gputest.EnableValidation(t, draw.Options{Title: "viewer", Width: 160, Height: 120}))
	gputest.AdoptDevice(t, d, err)
	after := func(actions string, done func() bool) {
		t.Helper()
		gputest.RunXdotool(t, strings.Fields(actions)...)
		gputest.WaitUntil(t, actions, func() bool {
			d.Wake() // so that a failure is not a hang
			f, err := d.Begin()
			gputest.Must(t, err)
			gputest.Must(t, v.frame(f))
			gputest.Must(t, f.End())
			return done()
		})
	}
	samples := func(expected int) func() bool {
		return func() bool {
			return slices.ContainsFunc(d.Report().Passes, func(p msaa.Pass) bool { return p.Target == "screen" && p.Samples == expected })
		}
	}
	window := gputest.FindWindowID(t, "viewer")
	after("mousemove --window "+window+" 5 5 windowfocus --sync "+window, samples(4))
	after("key m", samples(1))
	after("key m", samples(4))
	after("key r", func() bool { return v.showReport })
	after("key space", func() bool { return v.paused })
	for _, next := range []int{1, restPose, 0} {
		after("key n", func() bool { return v.animation == next && v.seconds == 0 })
	}
	after("click 4", func() bool { return v.orbit.Distance < framingDistance })
	after("mousedown 1 mousemove_relative 30 0", func() bool { return v.orbit.Yaw > 0 })
	after("mouseup 1 key f", func() bool { return v.orbit == v.home })
}
