// Package gpu defines formats, pipeline states and limits, independently of any back
// end. It is plain data, and imports only msaa.
package gpu

// Format is a texture's pixel format.
type Format uint8

// The formats.
const (
	NoFormat Format = iota
	R8
	RGBA8
	BGRA8
	RGBA8SRGB
	BGRA8SRGB
	RGBA16F
	R32F
	RGBA32F
	D16
	D32F
	D24S8
	D32FS8
	FormatCount
)

// ColorFormats are those that a user's target can have.
var ColorFormats = []Format{RGBA8, BGRA8, RGBA8SRGB, BGRA8SRGB, RGBA16F}

// Bytes returns the size of one texel, excluding any stencil.
func (f Format) Bytes() int {
	switch f {
	case R8:
		return 1
	case D16:
		return 2
	case D24S8:
		return 3
	case RGBA16F:
		return 8
	case RGBA32F:
		return 16
	}
	return 4
}

// IsDepth reports whether the format is for depth attachments.
func (f Format) IsDepth() bool { return f >= D16 }

// HasStencil reports whether a depth format includes stencil.
func (f Format) HasStencil() bool { return f == D24S8 || f == D32FS8 }

// IsSRGB reports whether the GPU converts the format between sRGB and linear.
func (f Format) IsSRGB() bool { return f == RGBA8SRGB || f == BGRA8SRGB }

// IsLinear reports whether shaders read and write linear values in the format, rather
// than sRGB-encoded ones.
func (f Format) IsLinear() bool { return f.IsSRGB() || f == RGBA16F }

// IsBGRA reports whether blue comes first in memory.
func (f Format) IsBGRA() bool { return f == BGRA8 || f == BGRA8SRGB }

// Filterable reports whether every GPU supports linear filtering of the format.
func (f Format) Filterable() bool { return f != R32F && f != RGBA32F && !f.IsDepth() }
