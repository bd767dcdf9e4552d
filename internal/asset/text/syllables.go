package text

import (
	"strings"
	"unicode"
)

// Thai, Lao, Khmer and Myanmar have no spaces between words. Most syllable boundaries follow
// from the spelling, and every word boundary is a syllable boundary.

const (
	khmerSubjoiner   = '\u17d2'
	myanmarSubjoiner = '\u1039'
	myanmarAsat      = '\u103a'
	myanmarDotBelow  = '\u1037'

	// Thai and Lao spacing vowels, written before or after their consonant.
	leadingVowels   = "เแโใไເແໂໃໄ"
	followingVowels = "ะาำๅະາຳຽ"
	// Signs that end a Thai or Lao syllable, and vowels that require a final consonant.
	closingSigns      = "ะำๆฯ\u0e4cະຳໆຯ\u0ecc"
	openVowels        = "\u0e31\u0eb1\u0ebb"
	cancellationMarks = "\u0e4c\u0ecc"
)

func isOneOf(set string, r rune) bool { return strings.ContainsRune(set, r) }

func isThaiOrLao(r rune) bool { return r >= 0x0e00 && r <= 0x0eff }

func isThaiOrLaoConsonant(r rune) bool {
	return r >= 'ก' && r <= 'ฮ' || r >= 'ກ' && r <= 'ຮ' || r == 'ໜ' || r == 'ໝ'
}

// isInseparable reports whether two characters form one orthographic unit, although they are in
// different grapheme clusters.
func isInseparable(before, after rune) bool {
	switch {
	case after < firstCombiningRune:
		return false
	case isThaiOrLao(after):
		return isOneOf(leadingVowels, before) || isOneOf(followingVowels, after)
	}
	const viramas = "\u094d\u09cd\u0a4d\u0acd\u0b4d\u0c4d\u0ccd\u0d4d" // of the scripts that stack consonants
	return before == khmerSubjoiner || before == myanmarSubjoiner || isOneOf(viramas, before) || unicode.IsMark(after)
}

// startsSyllable reports whether the spelling shows that text[i] starts a syllable. i must be positive.
func startsSyllable(text []rune, i int) bool {
	r := text[i]
	if r < 'ก' || !unicode.IsLetter(r) {
		return false
	}
	var ahead [2]rune
	copy(ahead[:], text[i+1:])
	switch {
	case isThaiOrLao(r):
		return startsThaiOrLaoSyllable(text[i-1], r, ahead)
	case r >= 'က' && r <= 'ဪ':
		isFinal := ahead[0] == myanmarAsat || ahead[0] == myanmarSubjoiner || ahead[0] == myanmarDotBelow && ahead[1] == myanmarAsat
		return !isFinal
	case r >= 'ក' && r <= 'ឳ':
		// A consonant with no mark, or with one of these signs, may end the previous syllable.
		const finalSigns = "\u17cb\u17cc\u17cd"
		return unicode.IsMark(ahead[0]) && !isOneOf(finalSigns, ahead[0])
	}
	return false
}

func startsThaiOrLaoSyllable(before, r rune, ahead [2]rune) bool {
	switch {
	case isOneOf(leadingVowels, r):
		return true
	case !isThaiOrLaoConsonant(r), isOneOf(openVowels, before), isOnsetPair(before, r, ahead[0]):
		return false
	case isOneOf(cancellationMarks, ahead[0]), isOneOf(cancellationMarks, ahead[1]):
		return false
	case isOneOf(closingSigns, before):
		return true
	}
	if isOneOf("อອ", ahead[0]) && isOneOf("นงมบดกນງມບດກ", ahead[1]) {
		return true // between two consonants, that letter is a vowel
	}
	if ahead[0] == 'ว' && r != 'ห' && unicode.IsMark(before) {
		return false // equally often, r ends a syllable and that letter starts the next
	}
	return isVowelOrTone(ahead[0]) || isOnsetPair(r, ahead[0], ahead[1]) && isVowelOrTone(ahead[1])
}

func isVowelOrTone(r rune) bool {
	return isOneOf(followingVowels, r) || isThaiOrLao(r) && unicode.IsMark(r)
}

// isOnsetPair reports whether two consonants can start a syllable together.
func isOnsetPair(first, second, next rune) bool {
	switch first {
	case 'ห', 'ຫ':
		return isOneOf("งญนมยรลวງຍນມລວ", second)
	case 'อ':
		return second == 'ย' && isOneOf("า\u0e39\u0e48", next) // only four words have this pair
	}
	return isOneOf("กขคตทปผพสກຂຄ", first) && isOneOf("รลวວ", second)
}
