package gpu

import "testing"

func TestTextureBytesIncludeLevelsLayersSamplesAndStencil(t *testing.T) {
	for expected, desc := range map[int64]TextureDesc{
		(8*2 + 4 + 2 + 1) * 4: {Format: RGBA8, Width: 8, Height: 2, Layers: 1, Levels: FullLevelCount(8, 2), Samples: 1},
		16 * 6 * 8:            {Format: RGBA16F, Width: 4, Height: 4, Layers: 6, Levels: 1, Samples: 1},
		16 * 4 * 5:            NewTextureDesc2D(D32FS8, UsageDepth, 4, 4, 4),
	} {
		if actual := desc.Bytes(); actual != expected {
			t.Errorf("%+v has %d bytes, expected %d", desc, actual, expected)
		}
	}
	if count := RenderableLevelCount(8, 2); count != 2 {
		t.Errorf("8x2 has %d renderable levels, expected 2", count)
	}
}

func TestSampleCountIsLoweredForEveryFormatAndForSize(t *testing.T) {
	var caps Caps
	caps.SampleCounts[RGBA8], caps.SampleCounts[RGBA16F] = 2|4|8, 2
	for _, c := range []struct {
		formats        []Format
		size, expected int
	}{
		{[]Format{RGBA8}, 64, 8}, {[]Format{RGBA8, RGBA16F}, 64, 2}, {[]Format{BGRA8}, 64, 1}, {[]Format{RGBA8}, 8192, 4},
	} {
		if actual := caps.Samples(8, c.formats, c.size, c.size); actual != c.expected {
			t.Errorf("formats %v at size %d got %d samples, expected %d", c.formats, c.size, actual, c.expected)
		}
	}
}

func TestAttributeNamesIgnoreCaseAndUnderscores(t *testing.T) {
	layout := &Layout{Attributes: []Attribute{{Name: "TexCoord"}}}
	for name, expected := range map[string]bool{"tex_coord": true, "_TEXCOORD_": true, "tex": false, "texCoord2": false} {
		if _, found := layout.Find(name, 0); found != expected {
			t.Errorf("%q: found=%v, expected %v", name, found, expected)
		}
	}
}

// evaluate applies an equation to one channel of premultiplied source and destination pixels.
func evaluate(e Equation, source, sourceAlpha, destination, destinationAlpha float32) float32 {
	factors := [...]float32{
		Zero: 0, One: 1, SourceColor: source, OneMinusSourceColor: 1 - source, SourceAlpha: sourceAlpha, OneMinusSourceAlpha: 1 - sourceAlpha,
		DestinationColor: destination, OneMinusDestinationColor: 1 - destination,
		DestinationAlpha: destinationAlpha, OneMinusDestinationAlpha: 1 - destinationAlpha,
	}
	a, b := source*factors[e.Source], destination*factors[e.Destination]
	return [...]float32{OpAdd: a + b, OpSubtract: a - b, OpReverseSubtract: b - a, OpMin: min(a, b), OpMax: max(a, b)}[e.Op]
}

func TestBlendPredicatesAgreeWithTheEquations(t *testing.T) {
	for blend := range BlendCustom {
		state, enabled := (&State{Blend: blend}).Blending()
		if !enabled {
			state = BlendState{Equation{Source: One}, Equation{Source: One}}
		}
		if actual := evaluate(state.Alpha, 0.5, 0.5, 1, 1) == 1; actual != blend.KeepsOpaque() {
			t.Errorf("blend %d: KeepsOpaque should be %v", blend, actual)
		}
		// A float target can contain a negative value.
		unchanged := evaluate(state.Color, 0, 0, 0.5, 1) == 0.5 && evaluate(state.Color, 0, 0, -0.5, 1) == -0.5
		if unchanged != blend.IgnoresTransparent() {
			t.Errorf("blend %d: IgnoresTransparent should be %v", blend, unchanged)
		}
		inRange := evaluate(state.Color, 1, 1, 1, 1) <= 1 && evaluate(state.Color, 1, 1, 0, 1) >= 0
		if inRange != blend.StaysInRange() {
			t.Errorf("blend %d: StaysInRange should be %v", blend, inRange)
		}
	}
}
