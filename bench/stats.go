package main

import (
	"fmt"
	"math"
	"slices"
)

type quartiles struct{ low, median, high float64 }

// computeQuartiles interpolates between ranks. values must not be empty.
func computeQuartiles(values []float64) quartiles {
	sorted := slices.Sorted(slices.Values(values))
	at := func(fraction float64) float64 {
		rank, between := math.Modf(fraction * float64(len(sorted)-1))
		below, above := sorted[int(rank)], sorted[min(int(rank)+1, len(sorted)-1)]
		return below + between*(above-below)
	}
	return quartiles{at(0.25), at(0.5), at(0.75)}
}

const significance = 0.01

// compareTimes compares paired frame times. It reports a difference only if the
// interquartile ranges do not overlap and a sign test is significant.
func compareTimes(times, baseline []float64) string {
	pairs := min(len(times), len(baseline))
	if signTest(0, pairs) > significance {
		return "too few frames"
	}
	slower, faster := 0, 0
	for i := range pairs {
		if times[i] > baseline[i] {
			slower++
		} else if times[i] < baseline[i] {
			faster++
		}
	}
	q, base := computeQuartiles(times), computeQuartiles(baseline)
	switch {
	case q.low > base.high && signTest(pairs-slower, pairs) <= significance:
		return fmt.Sprintf("%.2fx slower", q.median/base.median)
	case q.high < base.low && signTest(pairs-faster, pairs) <= significance:
		return fmt.Sprintf("%.2fx faster", base.median/q.median)
	}
	return "no difference"
}

// signTest returns the two-sided p-value of at most exceptions outcomes of one
// sign among pairCount pairs.
func signTest(exceptions, pairCount int) (pValue float64) {
	logTerm := -float64(pairCount) * math.Ln2
	for k := range exceptions + 1 {
		pValue += 2 * math.Exp(logTerm)
		logTerm += math.Log(float64(pairCount-k) / float64(k+1))
	}
	return min(pValue, 1)
}
