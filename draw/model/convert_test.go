package model

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"reflect"
	"strconv"
	"testing"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

// fillRandomly sets every field under v, except interfaces and pointers below a depth.
func fillRandomly(v reflect.Value, random *rand.Rand, depth int) {
	switch kind := v.Kind(); {
	case v.CanInt():
		v.SetInt(random.Int64N(100))
	case v.CanUint():
		v.SetUint(random.Uint64N(100))
	case v.CanFloat():
		v.SetFloat(random.Float64())
	case kind == reflect.Bool:
		v.SetBool(random.IntN(2) == 1)
	case kind == reflect.String:
		v.SetString(strconv.Itoa(random.Int()))
	case kind == reflect.Map:
		v.Set(reflect.ValueOf(map[int]int{1: random.Int()}))
	case kind == reflect.Pointer && depth > 0:
		v.Set(reflect.New(v.Type().Elem()))
		fillRandomly(v.Elem(), random, depth-1)
	case kind == reflect.Struct:
		for i := range v.NumField() {
			fillRandomly(v.Field(i), random, depth)
		}
	case kind == reflect.Slice, kind == reflect.Array:
		if kind == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		}
		for i := range v.Len() {
			fillRandomly(v.Index(i), random, depth)
		}
	}
}

// This fails if a field is missing from either set of types, or from the conversion.
func TestConvertModelPreservesEveryField(t *testing.T) {
	var m modelfile.Model
	fillRandomly(reflect.ValueOf(&m).Elem(), rand.New(rand.NewPCG(1, 2)), 3)
	expected, expectedErr := json.Marshal(m)
	actual, actualErr := json.Marshal(convertModel(&m))
	if err := errors.Join(expectedErr, actualErr); err != nil || !bytes.Equal(actual, expected) {
		t.Errorf("got\n%s\nexpected\n%s\nerror: %v", actual, expected, err)
	}
}
