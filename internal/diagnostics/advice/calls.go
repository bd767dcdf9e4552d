package advice

import (
	"fmt"

	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/msaa"
)

// suggestedFixes gives the change that removes each kind of split, or "" for none.
var suggestedFixes = [record.SplitReasonCount]string{
	record.SplitClip:     "Apply one clip to all the draws, and remove the clips that cut nothing off",
	record.SplitGradient: "Share one gradient between the draws, or use Triangles with a colour at each vertex",
	record.SplitRecolor:  "Call Recolored or Flashed once for all the draws, or put them in one Group",
	record.SplitBlend:    "Give the draws one blend",
	record.SplitTexture:  "Pack the images into one sprite sheet, and draw each as a Part",
	record.SplitSampling: "Give the draws one filter and wrap",
	record.SplitRegion:   "Give consecutive draws the same Part, or draw them without wrapping or mipmaps",
	record.SplitShader:   "Give the draws one shader and one value of its uniforms, and pass what differs in their colour",
	record.SplitPlane:    "Give the draws one plane, and position them within it",
	record.SplitMesh:     "Draw one mesh many times, or join the meshes into one",
	record.SplitMaterial: "Share one material, and pass what differs in the draws' colour",
	record.SplitLights:   "Give consecutive draws one Lit canvas, which can have up to 8 lights",
	record.SplitCamera:   "Give the draws one camera, and position them with transforms",
	record.Split2D:       "Make all the 3D draws first, and then the 2D",
	record.SplitRawDraw:  "Join the draws into one, with Instances",
}

// splitCount counts the calls that removing one split reason would save.
type splitCount struct {
	calls            int
	sites            map[*caller.Site]int
	mostFrequentSite *caller.Site
}

func (c *splitCount) add(site *caller.Site) {
	if c.sites == nil {
		c.sites = map[*caller.Site]int{}
	}
	c.calls++
	c.sites[site]++
	if c.sites[site] > c.sites[c.mostFrequentSite] {
		c.mostFrequentSite = site
	}
}

func (a *adviser) adviseOnCalls() {
	var counts [record.SplitReasonCount]splitCount
	for i := range a.plan.Steps {
		a.countSplits(&counts, a.plan.Steps[i].Ops)
	}
	for i, count := range counts {
		reason := record.SplitReason(i)
		if suggestedFixes[reason] == "" {
			continue
		}
		cause := reason.String()
		if reason == record.Split2D {
			cause = "2D and 3D draws alternate"
		}
		a.addIfSignificant(msaa.Advice{
			Cause:  fmt.Sprintf("%d of %d draw calls began because %s", count.calls, a.Executed.DrawCalls, cause),
			Change: suggestedFixes[reason], DrawCalls: count.calls,
			Risk: "That can change how the draws look, or which is on top",
		}, count.mostFrequentSite)
	}
}

// countSplits counts the calls of one pass that could join their predecessor.
func (a *adviser) countSplits(counts *[record.SplitReasonCount]splitCount, ops []int32) {
	lightCount, alternates := 0, false // lightCount is of the calls that have been joined
	for i, index := range ops {
		op := &a.Ops[index]
		reason, joins := op.Reason, i > 0 && !op.HasSecondReason
		switch reason {
		case record.SplitLights:
			joins = joins && lightCount+op.LightCount <= abi.MaxLights
		case record.Split2D, record.Split3D:
			// One switch between 3D and 2D remains in any order.
			reason, joins, alternates = record.Split2D, joins && alternates, i > 0
		}
		if joins && reason == record.SplitLights {
			lightCount += op.LightCount
		} else {
			lightCount = op.LightCount
		}
		if joins {
			counts[reason].add(op.Site)
		}
	}
}

func (a *adviser) adviseOnUploads() {
	const risk = "Data that is not uploaded again no longer changes"
	a.addIfSignificant(msaa.Advice{
		Cause:    "Images are uploaded in every frame",
		Change:   "Make each image once, and Upload only when it has changed",
		Uploaded: a.Images.Bytes, Risk: risk,
	}, a.Images.Site)
	a.addIfSignificant(msaa.Advice{
		Cause:    "Meshes or buffers are uploaded in every frame",
		Change:   "Make each once, and move it with a transform or a shader",
		Uploaded: a.Meshes.Bytes, Risk: risk,
	}, a.Meshes.Site)
}
