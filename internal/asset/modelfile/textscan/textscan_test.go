package textscan

import (
	"errors"
	"slices"
	"testing"
)

func TestIterateStatements(t *testing.T) {
	actual := slices.Collect(IterateStatements("# comment\r\n\n  V 1\t2 \rf 1 \\\n 2\n\ufeffo a # b"))
	expected := []Statement{{3, "v", "1\t2", false}, {4, "f", "1  2", false}, {6, "o", "a # b", true}}
	if !slices.Equal(actual, expected) {
		t.Errorf("got %+v, expected %+v", actual, expected)
	}
}

func TestParseNumbers(t *testing.T) {
	var values [4]float32
	count, err := ParseNumbers("1,5 -1.#IND00 2#comment 9", values[:], 3, ZeroNonFinite)
	if err != nil || count != 3 || values != [4]float32{1.5, 0, 2} {
		t.Errorf("got %d values %v and error %v", count, values, err)
	}
	if _, err := ParseNumbers("nan", values[:], 1, RejectNonFinite); !errors.Is(err, ErrNotFinite) {
		t.Errorf("NaN gave the error %v", err)
	}
}
