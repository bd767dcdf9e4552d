package fonttest

import "slices"

// Charstring encodes ints as operands and strings as operators.
func Charstring(parts ...any) (program []byte) {
	for _, part := range parts {
		switch part := part.(type) {
		case int:
			program = append(append(program, 28), Uint16s(part)...)
		case string:
			program = append(program, part...)
		}
	}
	return program
}

// Charstring operators, and the biased number of the first subroutine.
const (
	OpMove, OpLines, CallLocal, CallGlobal = "\x15", "\x06", "\x0a", "\x1d"
	OpReturn, OpEnd, opDotSection, opBlend = "\x0b", "\x0e", "\x0c\x00", "\x10"
	FirstSubroutine                        = -107
)

// A CFF describes a CFF or CFF2 font. Default is the charstring of every glyph that is not in Glyphs.
type CFF struct {
	IsCFF2        bool
	Glyphs        map[int][]byte
	Default       []byte
	Global, Local [][]byte
}

func (c CFF) encodeIndex(items ...[]byte) []byte {
	head := Uint16s(len(items))
	if c.IsCFF2 {
		head = AppendUint32s(nil, len(items))
	}
	if len(items) == 0 {
		return head
	}
	head = AppendUint32s(append(head, 4), 1)
	end := 1
	for _, item := range items {
		end += len(item)
		head = AppendUint32s(head, end)
	}
	return append(head, slices.Concat(items...)...)
}

func encodeDictEntry(key string, operands ...int) (entry []byte) {
	for _, operand := range operands {
		entry = AppendUint32s(append(entry, 29), operand)
	}
	return append(entry, key...)
}

// Encode returns the font file. A CFF2 font has one variation region.
func (c CFF) Encode() []byte {
	return EditGoRegular(func(ft Tables, count int) {
		glyphs := slices.Repeat([][]byte{c.Default}, count)
		for index, program := range c.Glyphs {
			glyphs[index] = program
		}
		const privateAt, privateBytes = 1 << 16, 6
		body := slices.Concat(encodeDictEntry("\x13", privateBytes), c.encodeIndex(c.Local...))
		top := encodeDictEntry("\x11", privateAt+len(body))
		body = append(body, c.encodeIndex(glyphs...)...)
		private := encodeDictEntry("\x12", privateBytes, privateAt)
		tag, head := "CFF ", slices.Concat([]byte{1, 0, 4, 4}, c.encodeIndex([]byte("name")), c.encodeIndex(slices.Concat(top, private)), c.encodeIndex())
		if c.IsCFF2 {
			top = append(top, encodeDictEntry("\x0c\x24", privateAt+len(body))...)
			body = append(body, c.encodeIndex(private)...)
			top = append(top, encodeDictEntry("\x18", privateAt+len(body))...)
			body = append(body, Uint16s(30, 1, 0, 12, 1, 0, 22, 1, 1, 0, 1<<14, 1<<14, 0, 0, 1, 0)...)
			tag, head = "CFF2", slices.Concat([]byte{2, 0, 5}, Uint16s(len(top)), top)
		}
		head = append(head, c.encodeIndex(c.Global...)...)
		ft[tag] = slices.Concat(head, make([]byte, privateAt-len(head)), body)
		delete(ft, "glyf")
		delete(ft, "loca")
	})
}

// CallTree returns depth subroutines that each call the next callCount times.
func CallTree(call string, depth, callCount int) (subroutines [][]byte) {
	for level := range depth {
		subroutines = append(subroutines, append(slices.Repeat(Charstring(FirstSubroutine+level+1, call), callCount), OpReturn...))
	}
	return append(subroutines, []byte(OpReturn))
}

// BuildCFFSamples returns fonts whose x is a square of half an em, built with a seac
// accent, a dotsection operator, and a CFF2 subroutine and blend.
func BuildCFFSamples() []CFF {
	square := Charstring(0, 0, OpMove, 1024, 1024, -1024, OpLines)
	x, call := GlyphIndex('x'), Charstring(FirstSubroutine, CallLocal)
	// In the predefined charset, the glyph index is the StandardEncoding code minus 31.
	return []CFF{
		{Glyphs: map[int][]byte{x: Charstring(0, 512, int('A'), int('B'), OpEnd),
			'A' - 31: Charstring(0, 0, OpMove, 1024, 512, -1024, OpLines, OpEnd), 'B' - 31: Charstring(0, 0, OpMove, 1024, 512, -1024, OpLines, OpEnd)}},
		{Glyphs: map[int][]byte{x: slices.Concat([]byte(opDotSection), square, []byte(OpEnd))}},
		{IsCFF2: true, Local: [][]byte{Charstring(0, 0, OpMove)},
			Glyphs: map[int][]byte{x: slices.Concat(call, Charstring(1024, 1024, 7, 7, 2, opBlend, -1024, OpLines))}},
	}
}
