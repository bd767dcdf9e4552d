package text

import (
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

func mustSetAxis(t *testing.T, f *Font, tag string, value float32) *Font {
	t.Helper()
	varied, err := f.WithAxis(tag, value)
	if err != nil {
		t.Fatal(err)
	}
	return varied
}

func TestAxesMoveOutlinesAndAdvances(t *testing.T) {
	base := mustParse(t, fonttest.BuildVariable(fonttest.SampleVariations(), nil))
	wide := mustSetAxis(t, base, "wdth", 150)
	cff := fonttest.SplitTables(fonttest.BuildCFFSamples()[2].Encode()) // its lines grow by 7 units at the maximum weight
	cff["fvar"] = fonttest.AxesTable(1)
	var e Engine
	for name, c := range map[string]struct {
		font                   *Font
		width, height, advance float32
	}{
		"default":            {base, 1024, 1024, 2048},
		"halfway":            {mustSetAxis(t, base, "wght", 650), 1024, 1536, 2048},
		"clamped":            {mustSetAxis(t, base, "wght", 1e9), 1024, 2048, 2048},
		"both":               {mustSetAxis(t, wide, "wght", 900), 1536, 2048, 2560},
		"set again":          {mustSetAxis(t, wide, "wdth", 100), 1024, 1024, 2048},
		"in a fallback":      {mustSetAxis(t, newSquareFont(t).WithFallbacks(base), "wdth", 200), 2048, 1024, 3072},
		"CFF2":               {mustSetAxis(t, mustParse(t, cff.Encode()), "wght", 650), 1027.5, 1027.5, 1024},
		"CFF2 below default": {mustSetAxis(t, mustParse(t, cff.Encode()), "wght", 100), 1024, 1024, 1024},
	} {
		l := e.Layout("x", Style{Font: c.font, Size: 2048})
		bounds, _ := e.Bounds(l, l.Glyphs[0].ID)
		checkNear(t, name+": width", 2048*bounds[2], c.width)
		checkNear(t, name+": height", -2048*bounds[1], c.height)
		checkNear(t, name+": advance", l.Width, c.advance)
	}
}

func TestInstancesAreSafeForConcurrentUse(t *testing.T) {
	base := mustParse(t, fonttest.BuildVariable(fonttest.SampleVariations(), nil))
	var group sync.WaitGroup
	for n := range 4 {
		group.Go(func() {
			f, err := base.Pixelated(8).WithAxis("wdth", float32(100+25*n))
			if err != nil {
				t.Error(err)
				return
			}
			checkNear(t, "width", layOut("x", Style{Font: f, Size: 8}).Width, float32(8+n))
		})
	}
	group.Wait()
}

func TestAxisErrorsNameTheCause(t *testing.T) {
	// Each of 4,095 variations reads the same list of 32,767 points.
	longList := slices.Concat(fonttest.Uint16s(0xffff), slices.Repeat(append([]byte{127}, make([]byte, 128)...), 256), slices.Repeat([]byte{0xbf}, 1024))
	relisted := slices.Concat(fonttest.Uint16s(4095, 4+8*4095), slices.Repeat(fonttest.Uint16s(0, 0xa000, 1<<14, 0), 4095), longList)
	store := func(sets, items, regions int) []byte {
		return slices.Concat(fonttest.Uint16s(1, 0, 0, sets), slices.Repeat(fonttest.AppendUint32s(nil, 8+4*sets), sets), fonttest.Uint16s(items, 0, regions), make([]byte, 2*regions))
	}
	with := func(tag string, data ...[]byte) []byte {
		return fonttest.BuildVariable(fonttest.SampleVariations(), func(ft fonttest.Tables) { ft[tag] = slices.Concat(data...) })
	}
	for cause, file := range map[string][]byte{
		"not variable":                        buildSquareFont(),
		`no axis "wght", only wdth`:           with("fvar", fonttest.AxesTable(1)[:16], fonttest.AxesTable(2)[36:]),
		"65 axes":                             with("fvar", fonttest.AxesTable(65)),
		"different axis count":                with("fvar", fonttest.AxesTable(1)),
		"avar table":                          with("avar", fonttest.Uint16s(1, 0, 0, 3, 0, 0, 0)),
		"too many variations":                 fonttest.BuildVariable(relisted, nil),
		"HVAR table references the same data": with("HVAR", fonttest.AppendUint32s(nil, 1<<16, 20, 0, 0, 0), store(60000, 60000, 0)),
		"MVAR table varies one value":         with("MVAR", fonttest.Uint16s(1, 0, 0, 8, 0, 12), store(1, 0, 60000)),
		"corrupt font":                        fonttest.BuildVariable(fonttest.Uint16s(9, 0), nil),
	} {
		f := mustParse(t, file) // variations are not parsed until an axis is set
		fonttest.RunWithTimeout(t, cause, func() {
			if _, err := f.WithAxis("wght", 700); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("got %v, expected an error with %q", err, cause)
			}
		})
	}
	if _, err := mustParse(t, fonttest.BuildVariable(nil, nil)).WithAxis("wght", float32(math.NaN())); err == nil {
		t.Error("NaN was accepted")
	}
	fonttest.RunWithTimeout(t, "GDEF", func() {
		_, err := Parse(with("GDEF", fonttest.Uint16s(1, 3, 0, 0, 0, 0, 0, 0, 18), store(60000, 60000, 0)), 0)
		if err == nil || !strings.Contains(err.Error(), "GDEF table references the same data") {
			t.Errorf("got %v for variations of kerning that are referenced billions of times", err)
		}
	})
}

func FuzzVariations(f *testing.F) {
	f.Add(fonttest.SampleVariations(), fonttest.AppendUint32s(nil, 1<<16, 20, 0, 0, 0, 1<<16, 12<<16|1, 28, 2<<16|1, 1<<14, 1<<30, 0, 1<<16, 1<<16, 0))
	f.Fuzz(func(t *testing.T, variations, hvar []byte) {
		base := mustParse(t, fonttest.BuildVariable(variations, func(ft fonttest.Tables) { ft["HVAR"] = hvar }))
		if varied, err := base.WithAxis("wght", 700); err == nil {
			if b := drawColorX(varied, 8); len(b.Pix) != 4*b.W*b.H {
				t.Errorf("%d bytes for %d×%d", len(b.Pix), b.W, b.H)
			}
		}
	})
}
