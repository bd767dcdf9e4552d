package readfile

import "testing"

func TestDecodeText(t *testing.T) {
	for data, expected := range map[string]string{
		"":                      "",
		"a":                     "a",
		"aé":                    "aé",
		"\xef\xbb\xbfaé":        "aé",
		"\xff\xfea\x00\xe9\x00": "aé",
		"\xfe\xff\x00a\x00\xe9": "aé",
		"a\xe9":                 "a\xe9",
	} {
		if actual := DecodeText([]byte(data)); actual != expected {
			t.Errorf("DecodeText(%q) = %q, expected %q", data, actual, expected)
		}
	}
}
