package fontfile

import (
	"bytes"
	"fmt"
	"slices"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

// A variableFont is shared by all instances of a font. Its variation tables are parsed when an
// axis is first set.
type variableFont struct {
	tags []string // axis tags
	load func() (*variations, error)
}

// variations is a font parsed with its variation tables.
type variations struct {
	font      *font.Font
	limiter   *ShapingLimiter
	glyphWork []int
}

// newVariableFont returns nil if there are no axes.
func newVariableFont(fvar table, file []byte, index int) *variableFont {
	const axisBytes = 20
	var tags []string
	axes := fvar.followOffset16(4)
	for i := range min(fvar.uint16(8), len(axes)/axisBytes) {
		tags = append(tags, string(axes[i*axisBytes:][:4]))
	}
	if tags == nil {
		return nil
	}
	file = bytes.Clone(file)
	load := func() (*variations, error) { return readVariations(file, index, len(tags)) }
	return &variableFont{tags, sync.OnceValues(load)}
}

// readVariations requires a file that ParseSFNT has accepted.
func readVariations(file []byte, index, axes int) (_ *variations, err error) {
	defer RecoverPanic(&err)
	loader, err := openFont(file, index, unusedTables)
	if err != nil {
		return nil, err
	}
	glyphWork, err := checkVariations(loader, axes)
	if err != nil {
		return nil, err
	}
	if readTable(loader, "glyf") == nil && readTable(loader, "HVAR") == nil {
		if loader, err = addEmptyHVAR(loader); err != nil {
			return nil, fmt.Errorf("corrupt font: %w", err)
		}
	}
	parsed, err := font.NewFont(loader)
	if err != nil {
		return nil, fmt.Errorf("corrupt font: %w", err)
	}
	return &variations{parsed, newShapingLimiter(parsed), glyphWork}, nil
}

// addEmptyHVAR adds an HVAR table with no deltas. Without one, the library derives advances from
// TrueType outlines, and returns 0 for a CFF2 font.
func addEmptyHVAR(loader *opentype.Loader) (*opentype.Loader, error) {
	const storeAt = 20
	empty := appendUint16s(nil, 1, 0, 0, storeAt, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0)
	all := []opentype.Table{{Tag: opentype.MustNewTag("HVAR"), Content: empty}}
	for _, tag := range loader.Tables() {
		content, _ := loader.RawTable(tag)
		all = append(all, opentype.Table{Tag: tag, Content: content})
	}
	return opentype.NewLoader(bytes.NewReader(opentype.WriteTTF(all)))
}

// AxisTags returns the tags of the font's variation axes. The caller must not modify them.
func (f *Face) AxisTags() []string {
	if f.variable == nil {
		return nil
	}
	return f.variable.tags
}

// WithAxis returns an instance of f with the axis tag, which must be in AxisTags,
// set to value clamped to the axis's range.
func (f *Face) WithAxis(tag string, value float32) (*Face, error) {
	loaded, err := f.variable.load()
	if err != nil {
		return nil, err
	}
	axis := font.Variation{Tag: opentype.MustNewTag(tag), Value: value}
	instance := *f
	instance.axes = slices.DeleteFunc(slices.Clone(f.axes), func(v font.Variation) bool { return v.Tag == axis.Tag })
	instance.axes = append(instance.axes, axis)
	instance.Source, instance.Limiter = font.NewFace(loaded.font), loaded.limiter
	instance.Source.SetVariations(instance.axes)
	if f.cff != nil {
		instance.cff = newCFFInstance(f.cff.font, instance.Source.Coords())
	}
	if f.colr != nil {
		colr := *f.colr
		colr.glyphWork = loaded.glyphWork
		instance.colr = &colr
	}
	return &instance, nil
}

// newCFFInstance computes the region scalars of f at the normalized coordinates coords.
func newCFFInstance(f *cffFont, coords []font.VarCoord) *cffOutlines {
	const spanBytes = 6
	list := f.variations.followOffset32(2)
	axes := list.uint16(0)
	regions := make([]float32, list.uint16(2))
	for i := range regions {
		regions[i] = 1
		for axis, coord := range coords[:min(axes, len(coords))] {
			regions[i] *= computeAxisScalar(list.skip(4+spanBytes*(i*axes+axis)), int(coord))
		}
	}
	weights := make([][]float32, len(f.regions))
	for i, count := range f.regions {
		set := f.variations.followOffset32(8 + 4*i)
		weights[i] = make([]float32, count)
		for n := range count {
			if region := set.uint16(6 + 2*n); region < len(regions) {
				weights[i][n] = regions[region]
			}
		}
	}
	return &cffOutlines{font: f, coverageCache: map[font.GID]bool{}, weights: weights}
}

// computeAxisScalar is 0 outside a region's start and end, 1 at its peak, and linear between them.
func computeAxisScalar(span table, at int) float32 {
	start, peak, end := span.int16(0), span.int16(2), span.int16(4)
	switch {
	case peak == 0 || at == peak || start > peak || peak > end || start < 0 && end > 0:
		return 1
	case at <= start || at >= end:
		return 0
	case at < peak:
		return float32(at-start) / float32(peak-start)
	}
	return float32(end-at) / float32(end-peak)
}
