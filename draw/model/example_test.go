package model_test

import (
	"fmt"
	"log"
	"math"
	"os"
	"testing/fstest"

	"github.com/onepass/onepass/draw/model"
)

func ExampleLoad() {
	files := fstest.MapFS{"floor.obj": {Data: []byte("usemtl wood\nv 0 0 0\nv 0 0 3\nv 2 0 3\nv 2 0 0\nf 1 2 3 4\n")}}
	m, err := model.Load(files, "floor.obj")
	if err != nil {
		log.Fatal(err)
	}
	lo, hi := m.Bounds()
	fmt.Println(m.Triangles(), lo, hi)
	fmt.Println(m.Warnings[0])
	// Output:
	// 2 [0 0 0] [2 0 3]
	// floor.obj: material "wood" is not defined
}

func ExamplePose() {
	m, err := model.Load(os.DirFS("assets"), "fox.glb")
	if err != nil {
		log.Fatal(err)
	}
	pose, err := model.NewPose(m)
	if err != nil {
		log.Fatal(err)
	}
	const elapsed = 7.5
	walk := m.FindAnimation("Walk")
	run := m.FindAnimation("Run")
	pose.Animate(walk, m.Loop(walk, elapsed))
	pose.Blend(run, m.Loop(run, elapsed), 0.25)
	pose.Turn(m.FindNode("b_Head_05"), math.Pi/6, [3]float32{0, 1, 0})
	fmt.Println("a hat goes under", pose.NodeMatrix(m.FindNode("b_Head_05")))
	for _, part := range pose.Parts() {
		for i := range m.Meshes[part.Mesh].Primitives {
			positions, _, _ := pose.Deform(part, i)
			fmt.Println(len(positions), "vertices under", part.Transform)
		}
	}
}
