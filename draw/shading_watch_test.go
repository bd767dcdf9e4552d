package draw_test

import (
	"fmt"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/shaders"
)

func TestShadedHotReloads(t *testing.T) {
	for _, tool := range []string{"glslangValidator", "spirv-cross"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(err)
		}
	}
	path := filepath.Join(gputest.TempDir(t), "live.glsl")
	edit := func(uniform, red string) {
		text := fmt.Sprintf("uniform %s;\nvec4 effect(vec4 c, vec2 uv) { return vec4(%s, level, 0, 1); }", uniform, red)
		gputest.Must(t, os.WriteFile(path, []byte(text), 0o666))
	}
	edit("float level", "0.2")
	s, err := shaders.Watch(path)
	gputest.Must(t, err)
	defer s.Release()

	d := open(t, draw.Options{Headless: true, Width: 2, Height: 2, Samples: 1})
	drawsRed := func(r uint8) bool {
		frame(t, d, func(f *draw.Frame) {
			f.Screen().Shaded(s, struct{ Level float32 }{0.4}).FillRect(rect(0, 0, 2, 2), red)
		})
		return read(t, d, d.Screen()).RGBAAt(0, 0) == color.RGBA{r, 102, 0, 255}
	}
	for range 8 {
		runtime.GC()
		if !drawsRed(51) {
			t.Fatal("the first shader drew the wrong colour")
		}
	}
	objects := gputest.CountLiveObjects()

	for _, broken := range []struct{ uniform, red, expected string }{
		{"float level", "oops", "live.glsl:2: 'oops'"},
		{"float level, other", "other", "add Other float32"},
	} {
		edit(broken.uniform, broken.red)
		gputest.WaitUntil(t, broken.expected, func() bool { return strings.Contains(fmt.Sprint(s.Err()), broken.expected) })
		if !drawsRed(51) {
			t.Errorf("the last good shader was lost to: %v", s.Err())
		}
	}

	edit("float level", "0.8")
	gputest.WaitUntil(t, "the new colour", func() bool { return drawsRed(204) && s.Err() == nil })
	gputest.WaitUntil(t, "the old pipeline to be freed", func() bool {
		runtime.GC()
		return drawsRed(204) && gputest.CountLiveObjects() <= objects
	})
}
