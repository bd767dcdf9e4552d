package fontfile

import (
	"errors"
	"fmt"

	ps "github.com/go-text/typesetting/font/cff/interpreter"
)

// maxGlyphSteps limits the operators and operands that one glyph executes, including its subroutines.
const maxGlyphSteps = 1 << 18

// Charstring operators that do not draw.
const (
	opHorizontalStems       = 1
	opVerticalStems         = 3
	opCallLocal             = 10
	opReturn                = 11
	opEnd                   = 14
	opVariation             = 15
	opBlend                 = 16
	opMaskedHorizontalStems = 18
	opHintMask              = 19
	opCounterMask           = 20
	opMaskedVerticalStems   = 23
	opCallGlobal            = 29
	opDotSection            = 0 // escaped
)

var errTooManySteps = errors.New("too many steps")

// A charstringInterpreter executes a charstring as the library does, and counts its steps.
type charstringInterpreter struct {
	font    *cffFont
	reader  ps.CharstringReader
	draws   bool
	steps   workBudget
	regions int
	// weights is the element of allWeights that vsindex selects.
	weights    []float32
	allWeights [][]float32

	hasDotSection bool
	accent        []float64 // seac operands: an x and y offset, and the codes of the base and accent glyphs
}

func (p *charstringInterpreter) run(m *ps.Machine, glyph int) error {
	dict := &p.font.dicts[p.font.dictIndices[glyph]]
	p.steps = maxGlyphSteps
	p.selectVariation(dict.variation)
	return m.Run(p.font.glyphs[glyph], dict.subroutines, p.font.subroutines, p)
}

func (p *charstringInterpreter) selectVariation(index int) {
	if index >= 0 && index < len(p.font.regions) {
		p.regions = p.font.regions[index]
		p.steps.consume(p.regions)
		if p.allWeights != nil {
			p.weights = p.allWeights[index]
		}
	}
}

func (*charstringInterpreter) Context() ps.Context { return ps.Type2Charstring }

func (p *charstringInterpreter) Apply(m *ps.Machine, op ps.Operator) error {
	stack := &m.ArgStack
	if !p.steps.consume(1 + int(stack.Top)) {
		return errTooManySteps
	}
	const escaped = 1 << 8
	code := int(op.Operator)
	if op.IsEscaped {
		code += escaped
	}
	var err error
	switch code {
	case escaped + opDotSection:
		p.hasDotSection = true
	case opCallLocal:
		return ps.LocalSubr(m)
	case opCallGlobal:
		return ps.GlobalSubr(m)
	case opReturn:
		return m.Return()
	case opEnd:
		if stack.Top >= 4 {
			p.accent = append([]float64(nil), stack.Vals[stack.Top-4:stack.Top]...)
		}
		return ps.ErrInterrupt
	case opHintMask, opCounterMask:
		p.reader.Hintmask(m)
		return nil
	case opBlend:
		return p.applyBlend(stack)
	case opHorizontalStems, opMaskedHorizontalStems, opVerticalStems, opMaskedVerticalStems:
		p.reader.Hstem(m) // only the stem count matters
	case opVariation:
		if stack.Top > 0 {
			p.selectVariation(int(stack.Pop()))
		}
	default:
		if p.draws {
			err = p.applyDrawingOp(m, op)
		}
	}
	stack.Clear()
	return err
}

// applyBlend pops the deltas and adds them, weighted, to the default values below them.
func (p *charstringInterpreter) applyBlend(stack *ps.ArgStack) error {
	if stack.Top == 0 {
		return errCFFStructure
	}
	values := int32(stack.Pop())
	if values < 0 {
		return errTooManySteps // the library would continue with uncounted operands
	}
	count, top := int(values), int(stack.Top)
	if count > top || count*(1+p.regions) > top {
		return errCFFStructure
	}
	deltasAt := top - count*p.regions
	for i := range count {
		for region, weight := range p.weights {
			stack.Vals[deltasAt-count+i] += float64(weight) * stack.Vals[deltasAt+i*p.regions+region]
		}
	}
	stack.Top = int32(deltasAt)
	return nil
}

// checkSteps executes every charstring without drawing. It reports whether the library would
// draw any glyph incorrectly.
func (f *cffFont) checkSteps(total workBudget) (misdrawn bool, _ error) {
	var m ps.Machine
	var p charstringInterpreter
	for glyph := range f.glyphs {
		p = charstringInterpreter{font: f}
		// Any other error only makes that glyph blank.
		if err := p.run(&m, glyph); errors.Is(err, errTooManySteps) {
			return false, fmt.Errorf("font too complex: glyph %d takes more than %d steps to draw", glyph, maxGlyphSteps)
		}
		if !total.consume(maxGlyphSteps - int(p.steps)) {
			return false, errors.New("font too complex: its glyphs take too many steps to draw for its file size")
		}
		misdrawn = misdrawn || p.hasDotSection || p.accent != nil
	}
	// The library ends a CFF2 glyph when its first subroutine returns.
	return misdrawn || f.isCFF2, nil
}
