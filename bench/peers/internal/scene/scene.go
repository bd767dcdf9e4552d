// Package scene generates the benchmark's scenes as data that is independent of
// any library, and serializes them for the runners.
package scene

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"os"
	"strings"
)

// The size of the render target, and of a sprite's image, in pixels.
const (
	Width, Height = 1920, 1080
	SpriteSize    = 32
)

// Kind is the type of a scene's items.
type Kind uint32

// runners/sdl/runner.h mirrors the values of the first five kinds.
const (
	Sprites Kind = iota
	TintedSprites
	RotatedSprites
	Tiles
	Upload
	Circles
	Lines
	Polylines
	Paths
	Text
	ChangingLabels
	ZoomingLabels
	Cubes
	Composite // each item has its own Kind, which may also be one of those below
	AdditiveSprite
	Panel
)

// Item is one draw. X and Y are the center of a rotated sprite, circle, path or
// cube, the start of a line, and otherwise the top left corner.
type Item struct {
	X, Y, Z, Angle float32
	Image          uint32 // an index into Images, or a tile's index in the sheet
	Target         uint32
	Color          color.RGBA // always opaque
	Kind           Kind       // only in a Composite
	Size           float32    // only in a Composite
}

// Position is the top left corner of a target on the screen.
type Position struct{ X, Y float32 }

// Settings apply to all of a scene's items.
type Settings struct {
	Kind                  Kind
	Size                  float32 // a sprite's, tile's or cube's edge, a radius, a stroke width or a font size
	ImageSize, TargetSize uint32
	Linear                uint32 // 1 for the linear filter, 0 for the nearest
	Background            color.RGBA
}

// Scene describes a frame: clear the screen and the targets, draw the items in order,
// then draw the targets on the screen. Without targets, items are drawn on the screen.
type Scene struct {
	Settings
	Images  []*image.RGBA // squares of ImageSize
	Targets []Position
	Items   []Item
	Labels  []string // one per item, in scenes with text

	Animation
}

// header starts a file. The images, targets and items follow, all little-endian,
// and then the labels. runners/sdl/runner.h mirrors this layout.
type header struct {
	Settings
	Width, Height                      uint32
	ImageCount, TargetCount, ItemCount uint32
}

func (s *Scene) addBlankImage() *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, int(s.ImageSize), int(s.ImageSize)))
	s.Images = append(s.Images, img)
	return img
}

// Save writes the scene, without its Animation, to a file.
func (s *Scene) Save(path string) error {
	h := header{s.Settings, Width, Height, uint32(len(s.Images)), uint32(len(s.Targets)), uint32(len(s.Items))}
	var pixels []byte
	for _, img := range s.Images {
		pixels = append(pixels, img.Pix...)
	}
	var data []byte
	for _, section := range []any{h, pixels, s.Targets, s.Items} {
		var err error
		if data, err = binary.Append(data, binary.LittleEndian, section); err != nil {
			return err
		}
	}
	return os.WriteFile(path, append(data, strings.Join(s.Labels, "\n")...), 0o644)
}

// Load reads a file that Save wrote.
func Load(path string) (*Scene, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	file := bytes.NewBuffer(data)
	var h header
	if err := binary.Read(file, binary.LittleEndian, &h); err != nil || h.Width != Width || h.Height != Height {
		return nil, fmt.Errorf("%s is not a %dx%d scene file", path, Width, Height)
	}
	s := &Scene{Settings: h.Settings, Targets: make([]Position, h.TargetCount), Items: make([]Item, h.ItemCount)}
	var sections []any
	for range h.ImageCount {
		sections = append(sections, s.addBlankImage().Pix)
	}
	for _, section := range append(sections, s.Targets, s.Items) {
		if err := binary.Read(file, binary.LittleEndian, section); err != nil {
			return nil, fmt.Errorf("reading %s: %w", path, err)
		}
	}
	if file.Len() > 0 {
		s.Labels = strings.Split(file.String(), "\n")
	}
	return s, nil
}
