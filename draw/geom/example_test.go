package geom_test

import (
	"fmt"

	"github.com/onepass/onepass/draw/geom"
)

// The matrix on the right applies first.
func ExampleMat4_Mul() {
	transform := geom.Translate(10, 0, 0).Mul(geom.Scale(2, 2, 2))
	fmt.Println(transform.Point(geom.Vec3{1, 1, 1}))
	// Output: [12 2 2]
}

func ExampleRay_HitSphere() {
	ray := geom.Ray{Origin: geom.Vec3{0, 0, 5}, Direction: geom.Vec3{0, 0, -1}}
	if distance, hit := ray.HitSphere(geom.Vec3{}, 1); hit {
		fmt.Println(distance, ray.At(distance))
	}
	// Output: 4 [0 0 1]
}

func ExampleFly() {
	player := geom.Fly{Position: geom.Vec3{0, 2, 10}}
	player.Move(1, 0, 4) // in a game, from the keys; Turn takes the mouse
	fmt.Println(player.Camera().Eye)
	// Output: [1 2 6]
}
