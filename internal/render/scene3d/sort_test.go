package scene3d

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// addSortedPlane adds a blended unit plane under a transform, as a mesh or as a billboard.
func addSortedPlane(s *Scene, transform geom.Mat4, isSprite bool) {
	g := &UnitPlane().layout
	item := blendedItem{instanceIndex: int32(len(s.instances)), batchIndex: int32(len(s.batches)), partCount: 1}
	s.instances = append(s.instances, abi.Instance{Rows: toRows(transform)})
	s.batches = append(s.batches, batch{batchKey: batchKey{bindings: &bindings{material: &Material{sprite: isSprite}}, geometry: g}})
	item.bounds.setTransformed(&g.bounds, &s.instances[item.instanceIndex].Rows)
	item.setDepth(s.view)
	s.blended = append(s.blended, item)
}

func TestSpritesAreOrderedByTheirSideOfLargePlanes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, spriteCount := range []int{3, 50, 5000} {
		for _, eyeHeight := range []float32{-9, 9} {
			s := &Scene{Context: new(Context), view: newTestView(t, geom.Camera{Eye: geom.Vec3{0, eyeHeight, 20}, FOV: 1.5})}
			addSortedPlane(s, geom.Translate(0, 1, -9).Mul(geom.Scale(99, 1, 99)), false)
			addSortedPlane(s, geom.Translate(0, -1, 9).Mul(geom.Scale(80, 1, 80)), false)
			for range spriteCount {
				p := getRandomVector(random, 5)
				addSortedPlane(s, geom.Translate(p[0], mathx.Floor(4*p[1])/4+0.125, p[2]), true)
			}
			order := s.sorter.sort(s, s.blended)
			if len(order) != len(s.blended) {
				t.Fatalf("the order has %d objects, expected %d", len(order), len(s.blended))
			}
			for plane := range int32(2) {
				planeRank := slices.Index(order, plane)
				for rank, index := range order {
					isInFront := (s.blended[index].bounds.center[1]-s.blended[plane].bounds.center[1])*eyeHeight > 0
					if isInFront != (rank > planeRank) {
						t.Fatalf("object %d has rank %d and plane %d has rank %d; expected in front=%v", index, rank, plane, planeRank, isInFront)
					}
				}
			}
		}
	}
}

func TestCoplanarDrawsKeepTheirSubmissionOrder(t *testing.T) {
	s := &Scene{Context: new(Context), view: newTestView(t, geom.Camera{Eye: geom.Vec3{0, 9, 9}})}
	tilt := geom.Rotate(0.3, geom.Vec3{1, 0, 1})
	for _, z := range []float32{1, -1, 0.5, 0} {
		addSortedPlane(s, tilt.Mul(geom.Translate(0, 0, z)).Mul(geom.Scale(4+z, 1, 4)), false)
	}
	if order := s.sorter.sort(s, s.blended); !slices.Equal(order, []int32{0, 1, 2, 3}) {
		t.Errorf("the order is %v, expected 0, 1, 2, 3", order)
	}
}

func TestSortableBitsPreserveOrder(t *testing.T) {
	values := []float32{-math.MaxFloat32, -2, -1e-30, 0, 1e-30, 1, math.MaxFloat32}
	if !slices.IsSortedFunc(values, func(a, b float32) int { return cmp.Compare(toSortableBits(a), toSortableBits(b)) }) {
		t.Error("the bits are in another order than the values")
	}
}
