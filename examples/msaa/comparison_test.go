package main

import (
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestMain(m *testing.M) { gputest.Main(m) }

func TestEachFixReducesErrorAgainstSupersampling(t *testing.T) {
	d, err := draw.Open(gputest.EnableValidation(t, draw.Options{Headless: true, Width: 8, Height: 8}))
	gputest.AdoptDevice(t, d, err)
	f, err := d.Begin()
	gputest.Must(t, err)
	for _, h := range newComparisons(4) {
		gputest.Must(t, h.update(f))
		without, with := h.errors[0], h.errors[1]
		t.Logf("%s: the error is %.3f without, and %.3f with", h.name, without, with)
		if !(with < 0.8*without) {
			t.Error("expected the fix to reduce the error by at least 20%")
		}
	}
	gputest.Must(t, f.End())
}
