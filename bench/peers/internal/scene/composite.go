package scene

import (
	"fmt"
	"math"
)

// A panel is clipped to its rectangle, and has a gradient from its color at the top
// to black. Its icon and its label both extend past the clip.
const (
	PanelWidth, PanelHeight  = 60, 66
	IconX, IconY             = 36, 42
	LabelX, LabelY, FontSize = 3, 3, 16
)

func newComposite() generator {
	g := newGenerator(Composite, FontSize, 0)
	g.Linear = 0
	g.addImages(16, 0)
	return g
}

// addItem appends item with a random color and image.
func (g generator) addItem(item Item, label string) {
	item.Color, item.Image = g.pickColor(), uint32(g.IntN(len(g.Images)))
	g.Items = append(g.Items, item)
	g.Labels = append(g.Labels, label)
}

func (g generator) newRandomItem(kind Kind, size float32) Item {
	return Item{Kind: kind, Size: size, X: Width * g.Float32(), Y: Height * g.Float32(), Angle: 2 * math.Pi * g.Float32()}
}

func (g generator) addPanels(count int) {
	for i := range count {
		g.addItem(Item{Kind: Panel, X: float32(2 + i%20*64), Y: float32(3 + i/20*72)}, fmt.Sprintf("panel %03d", i))
	}
}

// NewPanels returns up to 300 panels in a grid.
func NewPanels(count int) *Scene {
	g := newComposite()
	g.addPanels(count)
	return g.Scene
}

// NewGame returns a layer of tiles, spriteCount rotated sprites with an additive
// sprite after every fifth, a circle for every tenth, and a row of panels.
func NewGame(spriteCount int) *Scene {
	g := newComposite()
	for y := 0; y < Height; y += SpriteSize {
		for x := 0; x < Width; x += SpriteSize {
			g.addItem(Item{Kind: Sprites, X: float32(x), Y: float32(y)}, "")
		}
	}
	for i := range spriteCount {
		item := g.newRandomItem(RotatedSprites, SpriteSize)
		g.addItem(item, "")
		if i%5 == 0 {
			g.addItem(Item{Kind: AdditiveSprite, X: float32(int(item.X) - SpriteSize/2), Y: float32(int(item.Y) - SpriteSize/2)}, "")
		}
	}
	for range spriteCount / 10 {
		g.addItem(g.newRandomItem(Circles, 4), "")
	}
	g.addPanels(20)
	return g.Scene
}
