package text

import "unicode"

const softHyphen = '\u00ad'

// A breakKind classifies the line break opportunity before a character. Higher values are preferred.
type breakKind uint8

const (
	noBreak       breakKind = iota
	clusterBreak            // an emergency break, in a word wider than the line
	syllableBreak           // in a script whose word boundaries require a dictionary
	wordBreak
)

func (p *paragraph) findBoundaries(wrapping bool) {
	if !wrapping && p.maxRune < firstCombiningRune {
		for i := range p.chars {
			p.chars[i].startsCluster = true
		}
		return
	}
	p.segmenter.Init(p.text)
	for clusters := p.segmenter.GraphemeIterator(); clusters.Next(); {
		// The segmenter splits a joined emoji that directly follows another emoji.
		i := clusters.Grapheme().Offset
		p.chars[i].startsCluster = i == 0 || p.text[i-1] != zeroWidthJoiner || !isPictograph(p.text[i])
	}
	if wrapping {
		p.findBreaks()
	}
}

func (p *paragraph) findBreaks() {
	for words := p.segmenter.LineIterator(); words.Next(); {
		p.chars[words.Line().Offset].breakBefore = wordBreak
	}
	started := false // prevents a line that has only invisible characters
	for i, r := range p.text {
		c := &p.chars[i]
		switch {
		case !started || !c.startsCluster:
			c.breakBefore = noBreak
		case c.breakBefore == wordBreak:
		case p.isTrimmable(i) || isInseparable(p.text[i-1], r):
			c.breakBefore = noBreak
		case startsSyllable(p.text, i):
			c.breakBefore = syllableBreak
		default:
			c.breakBefore = clusterBreak
		}
		started = r != lineSeparator && (started || !isInvisible(r))
	}
}

// isHangingSpace reports whether r is a space that has no width at the end of a line.
func isHangingSpace(r rune) bool {
	if r <= unicode.MaxLatin1 {
		return r == ' ' || r == '\t'
	}
	noBreak := r == '\u2007' || r == '\u202F'
	return !noBreak && unicode.Is(unicode.Zs, r)
}

// isTrimmable is true for hanging spaces, and for invisible characters that are not part of a
// letter's cluster.
func (p *paragraph) isTrimmable(i int) bool {
	r := p.text[i]
	return isHangingSpace(r) || isInvisible(r) && p.chars[i].startsCluster && !unicode.IsLetter(r)
}

// trimEnd returns the end of text[start:end] without its trailing spaces.
func (p *paragraph) trimEnd(start, end int) int {
	for end > start && p.isTrimmable(end-1) {
		end--
	}
	return end
}
