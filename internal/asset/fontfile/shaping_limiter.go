package fontfile

import (
	"runtime"
	"slices"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"
)

const (
	// shapingWorkPerRune is in subtables of nested lookups. Real fonts need a few dozen.
	shapingWorkPerRune = 1 << 12
	// maxStackFrames is far above the call depth of any application.
	maxStackFrames = 1 << 14
)

// A ShapingLimiter aborts shaping in a font whose lookups recurse without end. The shaper has no
// such limit, and would hang or overflow the stack, which is fatal.
type ShapingLimiter struct {
	work  workBudget
	calls int
}

// A lookupProbe is the coverage table of a subtable that matches no glyph. The shaper's digest
// filter skips it for top-level lookups, so it is queried only by nested ones.
type lookupProbe struct {
	tables.Coverage1
	limiter *ShapingLimiter
	work    int
}

func (p *lookupProbe) Index(tables.GlyphID) (int, bool) {
	m := p.limiter
	m.calls++
	const callsPerStackCheck = 1 << 10
	var frame [1]uintptr
	if !m.work.consume(p.work) || m.calls%callsPerStackCheck == 0 && runtime.Callers(maxStackFrames, frame[:]) > 0 {
		panic("the font's lookups do not terminate") // recovered by the caller of the shaper
	}
	return 0, false
}

type positioningProbe struct {
	tables.SinglePos
	coverage *lookupProbe
}

func (p positioningProbe) Cov() tables.Coverage { return p.coverage }

// newShapingLimiter inserts a probe in each of the font's lookups.
func newShapingLimiter(f *font.Font) *ShapingLimiter {
	m := new(ShapingLimiter)
	for i := range f.GSUB.Lookups {
		subtables := &f.GSUB.Lookups[i].Subtables
		probe, at := &lookupProbe{limiter: m, work: 1}, 0
		for _, subtable := range *subtables {
			probe.work += computeSubstitutionWork(subtable)
			if _, ok := subtable.(tables.ReverseChainSingleSubs); ok {
				at = 1 // the first subtable decides a lookup's direction
			}
		}
		*subtables = slices.Insert(*subtables, at, tables.GSUBLookup(tables.SingleSubs{Data: tables.SingleSubstData1{Coverage: probe}}))
	}
	for i := range f.GPOS.Lookups {
		subtables := &f.GPOS.Lookups[i].Subtables
		probe := &lookupProbe{limiter: m, work: 1 + len(*subtables)}
		*subtables = slices.Insert(*subtables, 0, tables.GPOSLookup(positioningProbe{coverage: probe}))
	}
	return m
}

// computeSubstitutionWork charges for inserted glyphs, which limits the growth of the buffer.
func computeSubstitutionWork(subtable tables.GSUBLookup) int {
	longest := 0
	if expanding, ok := subtable.(tables.MultipleSubs); ok {
		for _, sequence := range expanding.Sequences {
			longest = max(longest, len(sequence.SubstituteGlyphIDs))
		}
	}
	const workPerGlyph = 16
	return 1 + workPerGlyph*longest
}

// Reset sets the budget for shaping runeCount runeCount. The shaper panics when it is exhausted.
func (m *ShapingLimiter) Reset(runeCount int) {
	m.work = workBudget(shapingWorkPerRune * (runeCount + 4))
}
