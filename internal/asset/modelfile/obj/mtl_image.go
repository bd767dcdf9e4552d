package obj

import (
	"image"

	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/asset/modelfile"
)

// imageTraits contains the properties of a map that MTL does not specify, derived from its pixels.
type imageTraits struct {
	alpha   modelfile.AlphaMode // the cheapest mode that represents its transparency
	visible bool                // not every pixel is transparent
	normals bool                // it is mostly blue, like a tangent-space normal map
}

func (lib *library) getTraits(p *modelfile.Image) imageTraits {
	traits, known := lib.traits[p]
	if known {
		return traits
	}
	pix := imagefile.Straight(p.Pixels).Pix
	var blueness int64
	for i := 0; i < len(pix); i += 4 {
		blueness += int64(pix[i+2]) - int64(max(pix[i], pix[i+1]))
		traits.visible = traits.visible || pix[i+3] != 0
		if alpha := pix[i+3]; alpha == 0 {
			traits.alpha = max(traits.alpha, modelfile.AlphaMask)
		} else if alpha < 255 {
			traits.alpha = modelfile.AlphaBlend
		}
	}
	traits.normals = blueness > 32*int64(len(pix)/4)
	lib.traits[p] = traits
	return traits
}

// A mergeKind identifies a pair of MTL maps that are packed into one map of a Material.
type mergeKind string

const (
	colorAndOpacity   mergeKind = "colour and opacity"
	roughnessAndMetal mergeKind = "roughness and metalness"
)

// merge packs two images into one with the size of the larger. A nil image is white.
func (lib *library) merge(kind mergeKind, first, second *modelfile.Image) (*modelfile.Image, error) {
	return lib.GetImage(modelfile.ImageKey{Operation: string(kind), Sources: [2]*modelfile.Image{first, second}}, func() (image.Image, error) {
		a, b := getPixelsOrWhite(first), getPixelsOrWhite(second)
		size := a.Rect
		if b.Rect.Dx()*b.Rect.Dy() > size.Dx()*size.Dy() {
			size = b.Rect
		}
		w, h := size.Dx(), size.Dy()
		if err := lib.ChargePixels(w * h); err != nil {
			return nil, err
		}
		opacityChannel := 1 // the grey level, unless the map has alpha
		if !b.Opaque() {
			opacityChannel = 3
		}
		at := func(m *image.NRGBA, x, y int) []byte {
			return m.Pix[m.PixOffset(x*m.Rect.Dx()/w, y*m.Rect.Dy()/h):]
		}
		out := image.NewNRGBA(size)
		for y := range h {
			for x := range w {
				p, q := at(a, x, y), at(b, x, y)
				pixel := [4]byte{p[0], p[1], p[2], q[opacityChannel]}
				if kind == roughnessAndMetal {
					pixel = [4]byte{255, p[1], q[2], 255}
				}
				copy(out.Pix[out.PixOffset(x, y):], pixel[:])
			}
		}
		return out, nil
	})
}

func getPixelsOrWhite(p *modelfile.Image) *image.NRGBA {
	if p == nil {
		return &image.NRGBA{Pix: []byte{255, 255, 255, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}
	}
	return imagefile.Straight(p.Pixels)
}
