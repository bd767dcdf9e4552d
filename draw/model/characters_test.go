package model_test

import (
	"os"
	"testing"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/modeltest"
	"github.com/onepass/onepass/internal/testutil/testfiles"
)

// The points are from three.js r187, with an AnimationMixer and a Raycaster.
func TestPublicCharactersFadeAsInThreeJS(t *testing.T) {
	fsys := os.DirFS(testfiles.FindDirectory(t, "characters"))
	for _, c := range []struct {
		file, from, to, joint string
		expected              [4]vec3 // the minimum and maximum of the bounds, a point on the joint, and a hit
	}{
		{"Fox.glb", "Walk", "Run", "b_Head_05", [4]vec3{
			vec3{-12.64642, -2.209784, -97.05675}, vec3{12.59791, 71.74791, 69.78507},
			vec3{-0.06798295, 53.9985, 39.47598}, vec3{10.90623, 42.05605, 0.9381364},
		}},
		{"robot.glb", "Robot_Walking", "Robot_Wave", "Palm2.R", [4]vec3{
			vec3{-2.651219, -0.008413933, -1.315355}, vec3{1.588505, 4.481663, 1.4274},
			vec3{-2.348417, 1.792807, 0.6572675}, vec3{-0.2279738, 2.43888, 0.4605332},
		}},
		{"greenman.glb", "2_move", "3_attack", "socket_hand_R", [4]vec3{
			vec3{-1.284216, -0.05050442, -0.6414867}, vec3{1.364068, 2.060242, 0.9218032},
			vec3{-0.5890695, 1.476204, 0.2462835}, vec3{0.5293079, 1.331123, 0.7926674},
		}},
	} {
		m := modeltest.LoadSample(t, fsys, c.file)
		pose := modeltest.MustPose(t, m)
		pose.Animate(m.FindAnimation(c.from), 0.31)
		pose.Blend(m.FindAnimation(c.to), 0.47, 0.4)
		tight := checkPoseBounds(t, pose)
		attached := geom.Mat4(pose.NodeMatrix(m.FindNode(c.joint))).Point(vec3{0.01, 0.02, 0.03})
		away := geom.Vec3{3, 2, 4}.Mul(tight.hi[1])
		ray := geom.Ray{Origin: geom.Vec3(tight.lo).Lerp(tight.hi, 0.5).Add(away), Direction: away.Mul(-1)}
		hit, _ := pose.Pick(ray)
		for i, got := range [4]geom.Vec3{tight.lo, tight.hi, attached, ray.At(hit.Distance)} {
			if got.Sub(c.expected[i]).Len() > 1e-4*tight.hi[1] {
				t.Errorf("%s: point %d is %v, expected %v", c.file, i, got, c.expected[i])
			}
		}
	}
}
