package meshopt

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
)

// A sample was encoded and decoded by the reference library; see testdata/generate.mjs.
type sample struct {
	Stream
	Encoded, Decoded []byte
}

func loadSamples(t testing.TB) (list []sample) {
	text, err := os.ReadFile("testdata/streams.json")
	if err == nil {
		err = json.Unmarshal(text, &list)
	}
	if err != nil || len(list) == 0 {
		t.Fatalf("%d samples: %v", len(list), err)
	}
	return list
}

// matches allows an error of one unit for the filters that round, as the specification does.
func (s sample) matches(got []byte) bool {
	if s.Filter == "NONE" || s.Filter == "EXPONENTIAL" {
		return slices.Equal(got, s.Decoded)
	}
	for offset := 0; offset < len(got); offset += s.Stride {
		for i := range 4 {
			difference := element(got[offset:][:s.Stride]).unsigned(i) - element(s.Decoded[offset:][:s.Stride]).unsigned(i)
			if difference < -1 || difference > 1 {
				return false
			}
		}
	}
	return true
}

func TestAgreesWithTheReferenceLibrary(t *testing.T) {
	for _, s := range loadSamples(t) {
		if got, err := s.Decode(s.Encoded); err != nil || !s.matches(got) {
			t.Errorf("%+v differs (error %v)", s.Stream, err)
		}
	}
}

func TestDataOfTheWrongLengthIsAnError(t *testing.T) {
	for _, s := range loadSamples(t) {
		for _, data := range [][]byte{nil, s.Encoded[:1], s.Encoded[:len(s.Encoded)-1], append(s.Encoded, 0)} {
			if _, err := s.Decode(data); err == nil {
				t.Errorf("%+v: %d of %d bytes decoded", s.Stream, len(data), len(s.Encoded))
			}
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for expected, s := range map[string]Stream{
		"unknown mode":        {"POINTS", "", 1, 4},
		"unknown filter":      {"ATTRIBUTES", "BLUR", 1, 4},
		"steps of 4, not 6":   {"ATTRIBUTES", "", 1, 6},
		"2 or 4, not 1":       {"INDICES", "", 1, 1},
		"not a multiple of 3": {"TRIANGLES", "", 4, 2},
		"is not valid with":   {"ATTRIBUTES", "QUATERNION", 1, 4},
		"truncated":           {"ATTRIBUTES", "", 1 << 30, 256},
		"starts with 0xa2":    {"ATTRIBUTES", "", 1, 4},
	} {
		if _, err := s.Decode([]byte{0xa2}); err == nil || !strings.Contains(err.Error(), expected) {
			t.Errorf("got %v, expected an error with %q", err, expected)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, s := range loadSamples(f) {
		f.Add(s.Mode, s.Filter, uint16(s.Count), uint16(s.Stride), s.Encoded)
	}
	f.Fuzz(func(t *testing.T, mode, filter string, count, stride uint16, data []byte) {
		s := Stream{mode, filter, int(count), int(stride)}
		if out, err := s.Decode(data); err == nil && len(out) != s.Count*s.Stride {
			t.Fatalf("%+v gave %d bytes", s, len(out))
		}
	})
}
