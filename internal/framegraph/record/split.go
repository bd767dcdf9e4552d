package record

// SplitReason says why a draw call is not part of the previous one. To add a
// reason, give it a text here and a row in advice's suggestedFixes.
type SplitReason uint8

// The reasons for a new draw call.
const (
	NoSplit SplitReason = iota

	// 2D and 3D.
	SplitClip
	SplitShader
	SplitOrder
	SplitTarget
	Split2D
	Split3D

	// 2D.
	SplitGradient
	SplitRecolor
	SplitPlane
	SplitBlend
	SplitTexture
	SplitSampling
	SplitRegion
	SplitCovers
	SplitLarge
	SplitClear

	// 3D.
	SplitCamera
	SplitMesh
	SplitMirror
	SplitMaterial
	SplitLights
	SplitBlended
	SplitDepthPrepass
	SplitShadowTile
	SplitNotInstanced

	// Calls that are never batched.
	SplitRawDraw
	SplitBlur
	SplitUpload
	SplitFirstInPass
	SplitRedraw
	SplitCopy

	SplitReasonCount
)

var splitTexts = [SplitReasonCount]string{
	SplitClip:   "the clip changed",
	SplitShader: "the shader, its uniforms or its textures changed",
	SplitOrder:  "a target that the last call used was read or changed",
	SplitTarget: "another target was drawn to in between",
	Split2D:     "2D follows 3D",
	Split3D:     "3D follows 2D",

	SplitGradient: "the gradient changed",
	SplitRecolor:  "the colour matrix changed",
	SplitPlane:    "the plane changed",
	SplitBlend:    "the blend changed",
	SplitTexture:  "the image is in another texture",
	SplitSampling: "the filter or wrap changed",
	SplitRegion:   "the Part that the shader wraps or clamps to changed",
	SplitCovers:   "it covers the full target",
	SplitLarge:    "the next draws are large enough to benefit from a smaller shader",
	SplitClear:    "a clipped Clear",

	SplitCamera:       "the camera or the shadow light changed",
	SplitMesh:         "the mesh changed",
	SplitMirror:       "its transform mirrors",
	SplitMaterial:     "the material changed",
	SplitLights:       "the lights changed",
	SplitBlended:      "blended draws follow opaque ones, far to near",
	SplitDepthPrepass: "a translucent mesh draws its depth and then its colour, to hide its interior",
	SplitShadowTile:   "it is for another cascade, cube face or light",
	SplitNotInstanced: "2D was drawn in between, or instancing is off",

	SplitRawDraw:     "each Frame.Draw is a call of its own",
	SplitBlur:        "a blur",
	SplitUpload:      "pixels were uploaded",
	SplitFirstInPass: "the first of its pass",
	SplitRedraw:      "redraws the resolved image into the samples",
	SplitCopy:        "copies the full texture",
}

// String returns the text that msaa.Draw.Reason reports.
func (r SplitReason) String() string { return splitTexts[r] }
