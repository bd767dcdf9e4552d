package text

import "unicode"

const (
	// widthTolerance lets text fit in its own measured width, which was rounded to float32.
	widthTolerance = 1 + 1e-6

	// Each line is shaped separately, so a break that removes a kerning pair or a ligature
	// changes its width. Breaks up to estimateMargin ems past the estimated limit are therefore
	// tried too.
	estimateMargin = 0.25
	// maxAttempts limits how often one line is shaped for each kind of break.
	maxAttempts = 8
)

// measure shapes text[start:end] as one line and records each character's advance.
func (p *paragraph) measure(start, end int) (width float64) {
	width = p.shape(start, end, 0)
	for _, g := range p.glyphs {
		p.chars[g.cluster].advance += g.advance
	}
	return width
}

// shapeLine shapes the first line of the measured text[start:end], and returns its width and the
// start of the next line. A line contains at least one cluster.
func (p *paragraph) shapeLine(start, end int, limit float64) (width float64, next int) {
	last := p.findOverflow(start, end, limit+estimateMargin)
	best := wordBreak
	if p.isWordTooWide(start, last, end, limit) {
		best = syllableBreak // the word must be split anyway, so it can fill this line
	}
	for kind := best; kind >= clusterBreak; kind-- {
		next = last
		for range maxAttempts {
			for next > start && next < end && p.chars[next].breakBefore < kind {
				next--
			}
			if next <= start {
				break
			}
			width = p.shapeUpTo(start, next, kind > clusterBreak && next < end)
			if width <= limit {
				return width, next
			}
			next = p.trimEnd(start, next) - 1
		}
	}
	next = max(next, start+1)
	for next < end && p.chars[next].breakBefore == noBreak {
		next++
	}
	return p.shapeUpTo(start, next, false), next
}

// findOverflow estimates the first character that exceeds limit on a line that begins at start,
// or returns end. A ligature counts at its last letter, since a break may split it.
func (p *paragraph) findOverflow(start, end int, limit float64) int {
	x := 0.0
	for i := start; i < end; i++ {
		if p.text[i] == '\t' {
			x = p.nextTabStop(x)
			continue
		}
		x += p.chars[i].advance
		if x > limit && !p.isTrimmable(i) {
			const longestLigature = 4
			for stop := min(i+longestLigature, end-1); i < stop && p.chars[i+1].advance == 0; {
				i++
			}
			return i
		}
	}
	return end
}

// isWordTooWide reports whether the word that contains text[index] is wider than limit.
func (p *paragraph) isWordTooWide(start, index, end int, limit float64) bool {
	if index == end {
		return false
	}
	wordStart := index
	for wordStart > start && p.chars[wordStart].breakBefore != wordBreak {
		wordStart--
	}
	x := 0.0
	for i := wordStart; i < end && x <= limit; i++ {
		if i > wordStart && p.chars[i].breakBefore == wordBreak || isHangingSpace(p.text[i]) {
			break
		}
		x += p.chars[i].advance
	}
	return x > limit
}

// shapeUpTo shapes a line that breaks before next, and returns its width.
func (p *paragraph) shapeUpTo(start, next int, mayHyphenate bool) float64 {
	end := p.trimEnd(start, next)
	if mayHyphenate && p.text[next-1] == softHyphen && end > start && !isHangingSpace(p.text[end]) && !unicode.Is(unicode.Pd, p.text[end-1]) {
		return p.shapeHyphenated(start, end)
	}
	return p.shape(start, end, 0)
}

// shapeHyphenated shapes text[start:end] and a hyphen, which has the direction of its word.
func (p *paragraph) shapeHyphenated(start, end int) float64 {
	word := p.chars[end-1]
	hyphenFace := p.selectFace(p.getSpan(end-1).font, hyphenText)
	if word.level%2 == 1 {
		// Arabic letters stay joined across the break, so the shaper must not see the hyphen.
		width := p.shape(start, end, 0)
		return width + p.addInsertedRun(hyphenFace, hyphenText, end-1, run{script: word.script, level: word.level, scale: word.scale})
	}
	// The hyphen temporarily replaces the invisible character after the word, so that it is
	// kerned with the word.
	hidden, hiddenChar := p.text[end], p.chars[end]
	p.text[end] = '-'
	p.chars[end] = char{face: hyphenFace, scale: word.scale, script: word.script, level: word.level}
	width := p.shape(start, end+1, 0)
	p.text[end], p.chars[end] = hidden, hiddenChar
	return width
}

var hyphenText = []rune{'-'}
