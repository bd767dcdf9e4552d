package text

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// WithAxis sets an axis in each face that has it, clamped to the axis's range. f must be Valid.
func (f *Font) WithAxis(tag string, value float32) (*Font, error) {
	if math.IsNaN(float64(value)) {
		return nil, fmt.Errorf("the value of axis %q is NaN", tag)
	}
	faces := slices.Clone(f.faces)
	var known []string
	for i, old := range faces {
		if old.file == nil {
			continue
		}
		known = append(known, old.file.AxisTags()...)
		if slices.Contains(old.file.AxisTags(), tag) {
			varied, err := old.derive(func(varied *face) (err error) {
				varied.file, err = old.file.WithAxis(tag, value)
				return err
			})
			if err != nil {
				return nil, err
			}
			faces[i] = varied
		}
	}
	if known == nil {
		return nil, errors.New("the font is not variable: it has no axes")
	}
	if !slices.Contains(known, tag) {
		slices.Sort(known)
		return nil, fmt.Errorf("the font has no axis %q, only %s", tag, strings.Join(slices.Compact(known), ", "))
	}
	return newFont(f.system, faces...), nil
}
