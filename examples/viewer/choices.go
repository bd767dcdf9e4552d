package main

import (
	"cmp"
	"fmt"
	"math"

	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
)

// cycleChoice steps through count choices and then none, which is -1.
func cycleChoice(choice, count int) int { return (choice+2)%(count+1) - 1 }

func (v *viewer) variantName() string {
	if v.variant < 0 {
		return ""
	}
	return v.model.Data().Variants[v.variant]
}

// fileCamera returns the chosen one of the file's cameras, in the fitted model's space.
func (v *viewer) fileCamera() geom.Camera {
	own := v.model.Data().Cameras[v.camera]
	transform := v.fit.Mul(v.pose.NodeMatrix(own.Node))
	eye, scale := transform.Point(geom.Vec3{}), v.fit[0]
	near := max(own.Near*scale, 1e-4)
	return geom.Camera{
		Eye: eye, Target: eye.Add(transform.Direction(geom.Vec3{0, 0, -1}).Normalize()), Up: transform.Direction(geom.Vec3{0, 1, 0}),
		FOV: min(own.FOV, math.Pi-0.01), Height: own.Height * scale, Near: near, Far: max(cmp.Or(own.Far*scale, 1e4), 2*near),
	}
}

// listChoices writes a key, and what it steps through, with the chosen one in brackets.
func listChoices(text *column, title string, count, chosen int, name func(int) string) {
	const shown = 12
	if count == 0 {
		return
	}
	line := title + ":"
	first := max(chosen-shown+1, 0)
	for i := first; i < min(first+shown, count); i++ {
		label := cmp.Or(sanitizeLine(name(i)), fmt.Sprint(i+1))
		if i == chosen {
			label = "[" + label + "]"
		}
		line += "  " + label
	}
	if count > shown {
		line += fmt.Sprintf("  (%d in all)", count)
	}
	text.write(line, 13, ex.Mist)
}
