package main

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestQuartiles(t *testing.T) {
	for expected, values := range map[quartiles][]float64{
		{7, 7, 7}: {7}, {2, 3, 4}: {5, 1, 4, 2, 3}, {1.75, 2.5, 27.25}: {100, 1, 2, 3},
	} {
		if got := computeQuartiles(values); got != expected {
			t.Errorf("%v gave %v, expected %v", values, got, expected)
		}
	}
}

func TestSignTest(t *testing.T) {
	if got, expected := signTest(2, 15), 2*(1+15+105)/32768.0; math.Abs(got-expected) > 1e-12 {
		t.Errorf("2 of 15 gave %v, expected %v", got, expected)
	}
	if even, uneven := signTest(50_000, 100_000), signTest(49_000, 100_000); even < 0.99 || uneven > 1e-9 {
		t.Errorf("long runs gave %v and %v", even, uneven)
	}
}

func TestVerdict(t *testing.T) {
	base := []float64{7, 8, 9, 10, 10, 11, 12, 13}
	times := func(factor float64) (scaled []float64) {
		for _, ms := range base {
			scaled = append(scaled, factor*ms)
		}
		return scaled
	}
	for _, c := range []struct {
		times    []float64
		expected string
	}{
		{times(3), "3.00x slower"},
		{times(0.5), "2.00x faster"},
		{times(1), "no difference"},
		{times(1.1), "no difference"},              // always slower, but the interquartile ranges overlap
		{append(times(3)[:7], 1), "no difference"}, // the ranges are disjoint, but 7 of 8 is not significant
		{times(3)[:7], "too few frames"},
	} {
		if got := compareTimes(c.times, base); got != c.expected {
			t.Errorf("%v: %s, expected %s", c.times, got, c.expected)
		}
	}
}

func TestFalsePositiveRate(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := func() (times []float64) {
		for range 15 {
			times = append(times, 10+5*random.ExpFloat64())
		}
		return times
	}
	falsePositives := 0
	for range 2000 {
		if compareTimes(noise(), noise()) != "no difference" {
			falsePositives++
		}
	}
	if falsePositives > 20 {
		t.Errorf("%d false positives in 2000, expected at most 1%%", falsePositives)
	}
}
