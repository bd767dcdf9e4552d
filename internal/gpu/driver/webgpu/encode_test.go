//go:build js

package webgpu

import (
	"image"
	"regexp"
	"slices"
	"testing"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// listScriptNames returns the strings in the first array literal of a script.
func listScriptNames(t *testing.T, file string) (names []string) {
	source, err := scripts.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	array := regexp.MustCompile(`(?s)\[.*?\]`).Find(source)
	for _, match := range regexp.MustCompile(`"(\w+)"`).FindAllSubmatch(array, -1) {
		names = append(names, string(match[1]))
	}
	return names
}

func TestGoAndScriptsAgreeOnNumbers(t *testing.T) {
	for file, numbers := range map[string]map[string]int{
		"commands.js": {"beginPass": opBeginPass, "setUniforms": opSetUniforms, "draw": opDraw, "download": opDownload},
		"input.js":    {"key": eventKey, "blur": eventBlur, "wake": eventWake, "padConnected": eventPadConnected, "padAxis": eventPadAxis},
	} {
		names := listScriptNames(t, file)
		for name, expected := range numbers {
			if got := slices.Index(names, name); got != expected {
				t.Errorf("%s is %d in %s, and %d in Go", name, got, file, expected)
			}
		}
	}
}

func TestRepeatedDrawEncodesNoState(t *testing.T) {
	draw := driver.Draw{
		Pipeline: 1, Textures: []driver.Binding{{Texture: 2}}, Uniforms: &driver.Uniforms{{make([]byte, 16)}},
		Count: 3, Instances: 1, Scissor: image.Rect(0, 0, 2, 2), StencilReference: 1,
	}
	encode := func(draws ...driver.Draw) encoder {
		e := newEncoder()
		e.encode([]driver.Command{{Kind: driver.RenderPass, Width: 4, Height: 4, Pass: driver.Pass{Draws: draws}}})
		return e
	}
	once, twice := encode(draw), encode(draw, draw)
	expected := slices.Insert(once.words, len(once.words)-1, opDraw, 3, 1)
	if !slices.Equal(twice.words, expected) || len(twice.uniforms) != uniformAlignment {
		t.Errorf("got %v and %d uniform bytes, expected %v and %d", twice.words, len(twice.uniforms), expected, uniformAlignment)
	}
}

func TestKeyEventsMapToLogicalKeys(t *testing.T) {
	const keyA, keyQ, backspace, capsLock = 4, 20, 42, 57
	for e, expected := range map[event]input.LogicalKey{
		{a: capsLock, b: keyFlagDown, c: backspace}:            {Key: backspace},
		{a: keyQ, b: keyFlagDown | keyFlagControl, d: 'a'}:     {Key: keyA, Modifiers: input.Modifiers{Control: true}},
		{a: keyQ, b: keyFlagDown | keyFlagNoTextEvent, d: 'й'}: {Key: keyQ, Character: 'й'},
	} {
		if got := mapKey(e); got != expected {
			t.Errorf("%+v maps to %+v, expected %+v", e, got, expected)
		}
	}
}

func TestUnnamedFallbackAdapterGetsSoftwareWorkarounds(t *testing.T) {
	for _, isFallback := range []bool{false, true} {
		var d Device
		d.applySoftwareWorkarounds(isFallback)
		if d.caps.LeaksScissor != isFallback || d.caps.ResolvesIntoSlices == isFallback {
			t.Errorf("with isFallback=%v the caps are %+v", isFallback, d.caps)
		}
	}
}
