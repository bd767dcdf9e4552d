package text

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	zeroWidthJoiner = 0x200D
	textSelector    = 0xFE0E
	emojiSelector   = 0xFE0F
	enclosingKeycap = 0x20E3
)

// chooseFaces assigns one face and size to each cluster, so that marks and emoji sequences stay
// with their base.
func (p *paragraph) chooseFaces() {
	spans := p.spans[p.findSpanIndex(p.offsets[0]):]
	for start, end := 0, 0; start < len(p.text); start = end {
		for end = start + 1; end < len(p.text) && !p.chars[end].startsCluster; {
			end++
		}
		for spans[0].end <= p.offsets[start] {
			spans = spans[1:]
		}
		font := spans[0].font
		for i := start; i < end; i++ {
			p.chars[i].scale = spans[0].scale
		}
		chosen := p.selectFace(font, p.text[start:end])
		if chosen == nil && isHyphen(p.text[start]) {
			p.text[start] = '-' // line breaks have already been computed
			chosen = p.selectFace(font, p.text[start:end])
		}
		if start > 0 && end == start+1 && isInvisible(p.text[start]) {
			chosen = p.chars[start-1].face // avoids splitting the run
		}
		if chosen != nil {
			for i := start; i < end; i++ {
				p.chars[i].face = chosen
			}
			continue
		}
		// No face covers the cluster, so each character gets its own.
		for i := start; i < end; i++ {
			if r := p.text[i]; chosen == nil || !chosen.hasRune(r) && !isInvisible(r) {
				chosen = p.selectFace(font, p.text[i:i+1])
			}
			if chosen == nil {
				chosen = font.findFace(func(f *face) bool { return f.hasPlaceholder })
			}
			p.chars[i].face = chosen
		}
	}
}

// isHyphen is true for U+2010 and the non-breaking hyphen, which many fonts lack.
func isHyphen(r rune) bool { return r == '\u2010' || r == '\u2011' }

// selectFace returns the best face that covers the entire cluster, or nil.
func (p *paragraph) selectFace(font *Font, cluster []rune) *face {
	emoji := isEmoji(cluster)
	covers := func(f *face) bool { return p.covers(f, cluster) }
	suits := func(f *face) bool { return (emoji && f.hasColor || !emoji && !f.isEmojiOnly()) && covers(f) }
	if suited := font.findFace(suits); suited != nil {
		return suited
	}
	if suited := font.system.findFace(cluster, emoji, suits); suited != nil {
		return suited
	}
	if other := font.findFace(covers); other != nil {
		return other
	}
	return font.system.findFace(cluster, !emoji, covers)
}

func (p *paragraph) covers(f *face, cluster []rune) bool {
	missing := false
	for _, r := range cluster {
		missing = missing || !f.hasRune(r) && !isInvisible(r)
	}
	if !missing || len(cluster) == 1 {
		return !missing
	}
	// The shaper composes a letter and its marks when the face has only the precomposed form.
	p.encoded = p.encoded[:0]
	for _, r := range cluster {
		p.encoded = utf8.AppendRune(p.encoded, r)
	}
	p.composed = norm.NFC.Append(p.composed[:0], p.encoded...)
	for _, r := range string(p.composed) {
		if !f.hasRune(r) && !isInvisible(r) {
			return false
		}
	}
	return true
}

// isInvisible reports whether r is default ignorable: joiners, variation selectors, direction marks and tags.
func isInvisible(r rune) bool {
	if r < 0xAD {
		return false
	}
	return unicode.In(r, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) ||
		unicode.Is(unicode.Cf, r) && !unicode.Is(unicode.Prepended_Concatenation_Mark, r)
}

func isPictograph(r rune) bool { return unicode.In(r, emojiPresentation, unicode.So, unicode.Sm) }

// isEmoji reports whether a cluster has emoji presentation.
func isEmoji(cluster []rune) bool {
	emoji := false
	for _, r := range cluster {
		if r == textSelector {
			return false
		}
		emoji = emoji || r >= enclosingKeycap && (r == enclosingKeycap || r == emojiSelector || unicode.Is(emojiPresentation, r))
	}
	return emoji
}

// emojiPresentation is Unicode's Emoji_Presentation property, extended to the entire pictograph blocks.
var emojiPresentation = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x231A, Hi: 0x231B, Stride: 1}, {Lo: 0x23E9, Hi: 0x23EC, Stride: 1}, {Lo: 0x23F0, Hi: 0x23F3, Stride: 3},
		{Lo: 0x25FD, Hi: 0x25FE, Stride: 1}, {Lo: 0x2614, Hi: 0x2615, Stride: 1}, {Lo: 0x2648, Hi: 0x2653, Stride: 1},
		{Lo: 0x267F, Hi: 0x2693, Stride: 20}, {Lo: 0x26A1, Hi: 0x26A1, Stride: 1}, {Lo: 0x26AA, Hi: 0x26AB, Stride: 1},
		{Lo: 0x26BD, Hi: 0x26BE, Stride: 1}, {Lo: 0x26C4, Hi: 0x26C5, Stride: 1}, {Lo: 0x26CE, Hi: 0x26D4, Stride: 6},
		{Lo: 0x26EA, Hi: 0x26EA, Stride: 1}, {Lo: 0x26F2, Hi: 0x26F3, Stride: 1}, {Lo: 0x26F5, Hi: 0x26FA, Stride: 5},
		{Lo: 0x26FD, Hi: 0x2705, Stride: 8}, {Lo: 0x270A, Hi: 0x270B, Stride: 1}, {Lo: 0x2728, Hi: 0x2728, Stride: 1},
		{Lo: 0x274C, Hi: 0x274E, Stride: 2}, {Lo: 0x2753, Hi: 0x2755, Stride: 1}, {Lo: 0x2757, Hi: 0x2757, Stride: 1},
		{Lo: 0x2795, Hi: 0x2797, Stride: 1}, {Lo: 0x27B0, Hi: 0x27BF, Stride: 15}, {Lo: 0x2B1B, Hi: 0x2B1C, Stride: 1},
		{Lo: 0x2B50, Hi: 0x2B55, Stride: 5},
	},
	R32: []unicode.Range32{
		{Lo: 0x1F004, Hi: 0x1F0CF, Stride: 0xCB}, {Lo: 0x1F18E, Hi: 0x1F19A, Stride: 1}, {Lo: 0x1F1E6, Hi: 0x1FAFF, Stride: 1},
	},
}
