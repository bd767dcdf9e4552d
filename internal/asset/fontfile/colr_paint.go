package fontfile

import (
	"image"
	"math"
	"slices"

	"github.com/go-text/typesetting/font"
)

// A colour glyph that exceeds one of these limits is not painted.
const (
	maxPaintDepth = 64
	maxExtentEms  = 16 // from the pen; the glyph is clipped there
	// The unit of maxPaintWork and the costs below is one pixel filled with a solid colour.
	maxPaintWork = 1 << 26

	workPerPaint        = 1 << 9
	workPerSegment      = 1 << 7
	workPerPointLoaded  = 1 << 4
	workPerEdgePixel    = 1 << 4
	workPerPixelShaded  = 16
	workPerSurfacePixel = 16
)

// An rgba is a premultiplied sRGB colour with components from 0 to 1.
type rgba [4]float32

// A surface is a floating-point image to paint on.
type surface struct {
	area image.Rectangle
	pix  []rgba
}

func newSurface(area image.Rectangle) *surface {
	return &surface{area, make([]rgba, area.Dx()*area.Dy())}
}

func (s *surface) at(x, y int) *rgba { return &s.pix[(y-s.area.Min.Y)*s.area.Dx()+x-s.area.Min.X] }

// A paintState is the transform, destination and clip of a paint.
type paintState struct {
	toPixels Affine // from font units
	surface  *surface
	area     image.Rectangle
	mask     *image.Alpha // nil if only area clips
	depth    int
}

// A FillFunc draws the coverage of an outline, by the non-zero rule, on a transparent
// mask. The outline is in font units, and its contours are implicitly closed.
type FillFunc func(outline []font.Segment, toPixels Affine, mask *image.Alpha)

// A painter draws one colour glyph in two traversals. The first has no surface, and computes the bounds.
type painter struct {
	*colorTables
	face        *Face
	fillOutline FillFunc
	work        workBudget
	outlines    map[font.GID][]font.Segment

	bounds    box
	unbounded bool // a fill is not clipped by any outline
	colored   bool // a palette colour is used, not only the text colour
}

// A box is a rectangle in pixels.
type box struct{ left, top, right, bottom float64 }

var noBounds = box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}

// roundOut returns the smallest integer rectangle that contains b.
func (b box) roundOut() image.Rectangle {
	if !(b.right > b.left && b.bottom > b.top) {
		return image.Rectangle{}
	}
	return image.Rect(int(math.Floor(b.left)), int(math.Floor(b.top)), int(math.Ceil(b.right)), int(math.Ceil(b.bottom)))
}

func (b box) union(c box) box {
	return box{min(b.left, c.left), min(b.top, c.top), max(b.right, c.right), max(b.bottom, c.bottom)}
}

func (b box) intersect(c box) box {
	return box{max(b.left, c.left), max(b.top, c.top), min(b.right, c.right), min(b.bottom, c.bottom)}
}

// PaintColorGlyph paints a glyph for which IsColorGlyph is true, at pixelsPerEm and moved
// right by offsetX. The image's bounds are relative to the pen, y down. It is nil if the glyph
// is blank or exceeds a limit. isColored is false if only the text colour, white, is used.
func (f *Face) PaintColorGlyph(glyph font.GID, pixelsPerEm, offsetX float64, fill FillFunc) (_ *image.RGBA, isColored bool) {
	p := painter{colorTables: f.colr, face: f, fillOutline: fill, work: maxPaintWork, outlines: map[font.GID][]font.Segment{}, bounds: noBounds}
	scale := pixelsPerEm / float64(f.Source.Upem())
	state := paintState{toPixels: Affine{xx: scale, yy: -scale, dx: offsetX}}
	p.paintColorGlyph(glyph, state)
	if clip := p.findClipBox(glyph); clip != nil {
		clipBounds, _ := measureOutline(clip, state.toPixels)
		if p.unbounded {
			p.bounds = clipBounds
		}
		p.bounds = p.bounds.intersect(clipBounds)
	}
	extent := min(maxExtentEms*pixelsPerEm, maxPaintWork)
	bounds := p.bounds.intersect(box{-extent, -extent, extent, extent}).roundOut()
	if bounds.Empty() || !p.work.consume(bounds.Dx()*bounds.Dy()*workPerSurfacePixel) {
		return nil, false
	}
	state.toPixels = newTranslation(float64(-bounds.Min.X), float64(-bounds.Min.Y)).multiply(state.toPixels)
	state.area = image.Rectangle{Max: bounds.Size()}
	state.surface = newSurface(state.area)
	p.paintColorGlyph(glyph, state)
	if p.work < 0 {
		return nil, false
	}
	out := image.NewRGBA(bounds)
	for i, color := range state.surface.pix {
		alpha := min(max(color[3], 0), 1)
		for channel, v := range color {
			out.Pix[4*i+channel] = uint8(255*min(max(v, 0), alpha) + 0.5)
		}
	}
	return out, p.colored
}

func (p *painter) paintColorGlyph(glyph font.GID, state paintState) {
	if tree := p.findRootPaint(glyph); tree != nil {
		// The root's clip box is already applied to the surface's bounds.
		if clip := p.findClipBox(glyph); clip == nil || state.depth == 0 || p.clipToOutline(&state, clip) {
			p.paint(tree, state)
		}
		return
	}
	for layer := range slices.Chunk(p.findLayers(glyph), 4) {
		if !p.work.consume(workPerPaint) {
			return
		}
		if inside := state; p.clipToOutline(&inside, p.loadOutline(font.GID(layer.uint16(0)))) {
			p.fillSolid(inside, p.getColor(layer.uint16(2), 1))
		}
	}
}

func (p *painter) paint(paint table, state paintState) {
	if state.depth++; state.depth > maxPaintDepth {
		p.work = -1
	}
	if !p.work.consume(workPerPaint) {
		return
	}
	switch format := paint.readUint(0, 1); {
	case format == paintLayers:
		first := paint.readUint(2, 4)
		for i := first; i < min(first+paint.readUint(1, 1), p.layerPaints.readUint(0, 4)); i++ {
			p.paint(p.layerPaints.followOffset32(4+4*i), state)
		}
	case format >= paintSolid && format < paintGlyph && state.surface == nil:
		p.unbounded = true
	case format&^1 == paintSolid:
		p.fillSolid(state, p.getColor(paint.uint16(1), paint.f2dot14(3)))
	case format >= paintLinear && format < paintGlyph:
		p.fillGradient(paint, state)
	case format == paintGlyph:
		if p.clipToOutline(&state, p.loadOutline(font.GID(paint.uint16(4)))) {
			p.paint(paint.followOffset24(1), state)
		}
	case format == paintColorGlyph:
		p.paintColorGlyph(font.GID(paint.uint16(1)), state)
	case format >= paintTransform && format < paintComposite:
		state.toPixels = state.toPixels.multiply(readTransform(paint))
		p.paint(paint.followOffset24(1), state)
	case format == paintComposite:
		p.paintComposite(paint, state)
	}
}

func (p *painter) loadOutline(glyph font.GID) []font.Segment {
	segments, cached := p.outlines[glyph]
	if cached || int(glyph) < len(p.glyphWork) && !p.work.consume(workPerPointLoaded*p.glyphWork[glyph]) {
		return segments
	}
	segments = p.face.loadOutline(glyph)
	p.work.consume(workPerPointLoaded * len(segments))
	p.outlines[glyph] = segments
	return segments
}

// measureOutline returns the bounding box of an outline's control points, and an upper bound of its length.
func measureOutline(segments []font.Segment, m Affine) (bounds box, length float64) {
	bounds = noBounds
	var penX, penY float64
	for _, s := range segments {
		for _, point := range s.ArgsSlice() {
			x, y := m.Apply(float64(point.X), float64(point.Y))
			bounds = bounds.union(box{x, y, x, y})
			length += math.Abs(x-penX) + math.Abs(y-penY)
			penX, penY = x, y
		}
	}
	return bounds, length
}

// clipToOutline intersects the clip of state with an outline, and reports whether any area remains to paint.
func (p *painter) clipToOutline(state *paintState, segments []font.Segment) bool {
	if len(segments) == 0 || !p.work.consume(workPerSegment*len(segments)) {
		return false
	}
	m := state.toPixels
	bounds, length := measureOutline(segments, m)
	if !(length < maxPaintWork/workPerEdgePixel) {
		p.work = -1
		return false
	}
	if state.surface == nil {
		p.bounds = p.bounds.union(bounds)
		return false
	}
	area := state.area.Intersect(bounds.roundOut())
	if area.Empty() || !p.work.consume(workPerEdgePixel*int(length)+area.Dx()*area.Dy()) {
		return false
	}
	mask := image.NewAlpha(area)
	p.fillOutline(segments, m, mask)
	if state.mask != nil {
		for y := area.Min.Y; y < area.Max.Y; y++ {
			row, outer := mask.Pix[mask.PixOffset(area.Min.X, y):][:area.Dx()], state.mask.Pix[state.mask.PixOffset(area.Min.X, y):]
			for x, a := range row {
				row[x] = uint8((int(a)*int(outer[x]) + 127) / 255)
			}
		}
	}
	state.area, state.mask = area, mask
	return true
}

// getColor returns a palette entry. The text colour, and an index that is out of range, are white.
func (p *painter) getColor(index int, opacity float64) rgba {
	bgra := table{255, 255, 255, 255}
	if 4*index < len(p.palette) {
		bgra, p.colored = p.palette[4*index:], true
	}
	alpha := float32(min(max(opacity, 0), 1)) * float32(bgra[3]) / 255
	return rgba{alpha * float32(bgra[2]) / 255, alpha * float32(bgra[1]) / 255, alpha * float32(bgra[0]) / 255, alpha}
}

func (p *painter) fillSolid(state paintState, color rgba) {
	p.fill(state, 1, func(int, int) rgba { return color })
}

// fill composites colours source-over onto the surface, inside the clip.
func (p *painter) fill(state paintState, workPerPixel int, colorAt func(x, y int) rgba) {
	if !p.work.consume(workPerPixel * state.area.Dx() * state.area.Dy()) {
		return
	}
	for y := state.area.Min.Y; y < state.area.Max.Y; y++ {
		for x := state.area.Min.X; x < state.area.Max.X; x++ {
			coverage := float32(1)
			if state.mask != nil {
				coverage = float32(state.mask.Pix[state.mask.PixOffset(x, y)]) / 255
			}
			if coverage == 0 {
				continue
			}
			over, under := colorAt(x, y), state.surface.at(x, y)
			transmittance := 1 - coverage*over[3]
			for channel := range under {
				under[channel] = coverage*over[channel] + transmittance*under[channel]
			}
		}
	}
}

// paintComposite paints the source and the backdrop on separate surfaces, and fills with their blend.
func (p *painter) paintComposite(paint table, state paintState) {
	if !p.work.consume(2 * workPerSurfacePixel * state.area.Dx() * state.area.Dy()) {
		return
	}
	source, backdrop := state, state
	if state.surface != nil {
		source.surface, source.mask = newSurface(state.area), nil
		backdrop.surface, backdrop.mask = newSurface(state.area), nil
	}
	p.paint(paint.followOffset24(5), backdrop)
	p.paint(paint.followOffset24(1), source)
	mode := blendMode(paint.readUint(4, 1))
	p.fill(state, workPerPixelShaded, func(x, y int) rgba { return mode.blend(*source.surface.at(x, y), *backdrop.surface.at(x, y)) })
}
