package main

import (
	"errors"
	"fmt"
	"image"
)

// difference summarizes the comparison of two images.
type difference struct {
	Pixels int `json:"pixels"`
	Levels int `json:"levels"` // the maximum difference in any channel, from 0 to 255
}

// differenceFrom returns the larger difference of the first and last frames.
func (t *trial) differenceFrom(other *trial) *difference {
	first, last := compareImages(t.first, other.first), compareImages(t.last, other.last)
	return &difference{max(first.Pixels, last.Pixels), max(first.Levels, last.Levels)}
}

// compareImages requires a and b to have the same size.
func compareImages(a, b *image.RGBA) (d difference) {
	for i := 0; i < len(a.Pix); i += 4 {
		levels := 0
		for j := i; j < i+4; j++ {
			levels = max(levels, int(max(a.Pix[j], b.Pix[j])-min(a.Pix[j], b.Pix[j])))
		}
		if levels > 0 {
			d = difference{d.Pixels + 1, max(d.Levels, levels)}
		}
	}
	return d
}

func (r row) describe(d difference) string {
	return fmt.Sprintf("%d pixels (%.2f%%), by at most %d of 255 levels",
		d.Pixels, 100*float64(d.Pixels)/(float64(r.Width)*float64(r.Height)), d.Levels)
}

func checkPixels(rows []row) (err error) {
	for _, group := range groupByScene(rows) {
		for _, r := range group {
			if d := r.PolicyDifference; d != nil && d.Pixels > 0 {
				err = errors.Join(err, fmt.Errorf("%s: %v differs from %v in %s; a saving counts only if the image is the same",
					r.sceneLabel(), r.Policy, group[0].Policy, r.describe(*d)))
			}
		}
	}
	return err
}
