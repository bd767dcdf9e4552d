package batch2d

import (
	"math"

	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Decoration is the outline and the shadow of text, in local units. A nil Decoration has neither.
type Decoration struct {
	Outline, ShadowBlur       float32
	Shadow                    [2]float32
	OutlineColor, ShadowColor abi.Color
}

func (d *Decoration) isFinite() bool {
	return d == nil || mathx.IsFinite(d.Outline, d.ShadowBlur, d.Shadow[0], d.Shadow[1])
}

func (d *Decoration) hasOutline() bool { return d != nil && d.Outline > 0 }

func (d *Decoration) hasShadow() bool {
	return d != nil && (d.Shadow != [2]float32{} || d.ShadowBlur > 0)
}

func (d *Decoration) isOpaque() bool {
	return (!d.hasOutline() || d.OutlineColor.Opaque()) && (!d.hasShadow() || d.ShadowColor.Opaque())
}

// getShadowDistance returns the larger component of the shadow's offset.
func (d *Decoration) getShadowDistance() float32 {
	if d == nil {
		return 0
	}
	return max(mathx.Abs(d.Shadow[0]), mathx.Abs(d.Shadow[1]))
}

// A textPass draws every glyph once: as a shadow, as an outline, or as itself.
// A shadow and an outline are silhouettes: the glyph's alpha, dilated and blurred.
type textPass struct {
	isSilhouette   bool
	color          abi.Color
	offset         [2]float32
	dilation, blur float32
}

// passes yields the passes from back to front, so that no outline hides another glyph.
func (d *Decoration) passes(yield func(textPass) bool) {
	if d.hasShadow() {
		shadow := textPass{isSilhouette: true, color: d.ShadowColor, offset: d.Shadow, dilation: max(d.Outline, 0), blur: max(d.ShadowBlur, 0)}
		if !yield(shadow) {
			return
		}
	}
	if d.hasOutline() && !yield(textPass{isSilhouette: true, color: d.OutlineColor, dilation: d.Outline}) {
		return
	}
	yield(textPass{})
}

// maxSpread limits the dilation and the blur of a silhouette, in ems.
const maxSpread = 0.5

// limitSpread returns the pass for glyphs of the given em size.
func (p textPass) limitSpread(size float32) textPass {
	p.dilation, p.blur = min(p.dilation, maxSpread*size), min(p.blur, maxSpread*size)
	return p
}

// configure turns the key of a glyph into that of its silhouette. size is the glyph's em in local units.
func (p *textPass) configure(key *bitmapKey, size float32) {
	scale := key.size.pixels() / size
	key.isSilhouette = true
	key.dilation, key.blur = quantizeSpread(p.dilation*scale), quantizeSpread(p.blur*scale)
}

// drawPass draws the current run in one pass. It modifies a copy of the typesetter.
func (t typesetter) drawPass(pass textPass) {
	if pass.isSilhouette {
		t.color = pass.color.Times(t.color | 0xffffff)
		t.pass = pass.limitSpread(t.size)
		x, y := t.snapOffset(pass.offset)
		t.state.Transform.Translate(x, y)
		t.cullBounds = t.cullBounds.relativeTo(x, y)
	}
	t.drawRun()
}

// snapOffset rounds a shadow's offset to pixels if the text is pixel-aligned, so that all glyphs move equally.
func (t *typesetter) snapOffset(offset [2]float32) (x, y float32) {
	if t.scale == 0 {
		return offset[0], offset[1]
	}
	snap := func(length float32) float32 { return float32(math.Round(float64(length*t.scale))) / t.scale }
	return snap(offset[0]), snap(offset[1])
}
