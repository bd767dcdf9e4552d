package abi

import (
	"slices"
	"unsafe"

	"github.com/onepass/onepass/internal/gpu"
)

// Only built-in shaders use this file's layouts, so no user's bundle depends on them.

// QuadPaint is the second instance record of a Quad, in a call whose quads differ in
// their scissor, gradient or atlas page.
type QuadPaint struct {
	Clip [4]uint16 // left, top, right, bottom
	// A gradient with more than two stops has all but its first in the StopsBlock.
	FirstStop, StopCount uint16
	Shape                uint8 // a GradientShape
	ClipsVertices        bool  // the quad is axis-aligned, and its vertices are clamped to Clip
	Page                 uint16
	// Rows map a pixel to the gradient's unit space.
	Rows   [2]GradientRow
	Colors [2]Color
	_      [2]uint32
}

// GradientRow is a row of a matrix, and the offset of one of the first two stops.
type GradientRow struct{ X, Y, One, Offset float32 }

// PackedStop is a gradient stop with an 8-bit colour.
type PackedStop struct {
	Color  Color
	Offset float32
}

// StopsBlock is the shader's OnepassStops.
type StopsBlock [512]PackedStop

// StopsBlockName is the name of that block.
const StopsBlockName = "OnepassStops"

// PageSamplers are the names of one call's atlas pages.
var PageSamplers = [...]string{
	SourceSampler, "onepassPage1", "onepassPage2", "onepassPage3", "onepassPage4", "onepassPage5",
	"onepassPage6", "onepassPage7", "onepassPage8", "onepassPage9", "onepassPage10", "onepassPage11",
}

// MergedLayout is the vertex layout of Quads and their QuadPaints.
var MergedLayout = &gpu.Layout{
	Slots: []gpu.Slot{QuadLayout.Slots[0], {Stride: int(unsafe.Sizeof(QuadPaint{})), PerInstance: true}},
	Attributes: slices.Concat(QuadLayout.Attributes, []gpu.Attribute{
		{Name: "opWords4", Slot: 1, Offset: 0, Format: uint4},
		{Name: "opWords5", Slot: 1, Offset: 16, Format: uint4},
		{Name: "opWords6", Slot: 1, Offset: 32, Format: uint4},
		{Name: "opWords7", Slot: 1, Offset: 48, Format: uint4},
	}),
}

// Stop returns a gradient's stop at index, or its last one if it has fewer.
func (g *Gradient) Stop(index int) PackedStop {
	index = min(index, int(g.Count)-1)
	premultiplied := g.Colors[index]
	alpha := premultiplied[3]
	stop := PackedStop{Color: Color(alpha*255+0.5) << 24, Offset: g.Offsets[index]}
	if alpha == 0 {
		return stop
	}
	for channel, v := range premultiplied[:3] {
		stop.Color |= Color(v/alpha*255+0.5) << (8 * channel)
	}
	return stop
}
