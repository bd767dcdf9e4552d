package scene

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
)

// A tile sheet has SheetColumns by SheetColumns tiles of TileSize pixels.
const SheetColumns, TileSize = 16, 16

// generator is seeded, so every run draws the same images.
type generator struct {
	*Scene
	*rand.Rand
}

func newGenerator(kind Kind, size float32, itemCount int) generator {
	settings := Settings{Kind: kind, Size: size, ImageSize: SpriteSize, Linear: 1, Background: color.RGBA{24, 24, 40, 255}}
	return generator{&Scene{Settings: settings, Items: make([]Item, itemCount)}, rand.New(rand.NewPCG(1, 2))}
}

func (g generator) pickColor() color.RGBA {
	pickChannel := func() uint8 { return uint8(64 + g.IntN(192)) }
	return color.RGBA{pickChannel(), pickChannel(), pickChannel(), 255}
}

// fillGradient draws a translucent, asymmetric pattern, so that a flip or rotation is visible.
func (g generator) fillGradient(img *image.RGBA, bounds image.Rectangle) {
	c := g.pickColor()
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			img.Set(bounds.Min.X+x, bounds.Min.Y+y, color.NRGBA{c.R, c.G, c.B, uint8(80 + 3*x + 2*y)})
		}
	}
}

// addImages adds images with a transparent margin of the given width.
func (g generator) addImages(count, margin int) {
	for range count {
		img := g.addBlankImage()
		g.fillGradient(img, img.Rect.Inset(margin))
	}
}

// scatter gives each item a random color, angle and integer position.
func (g generator) scatter(width, height int) {
	for i := range g.Items {
		g.Items[i] = Item{X: float32(g.IntN(width)), Y: float32(g.IntN(height)), Angle: 2 * math.Pi * g.Float32(), Color: g.pickColor()}
	}
}

// arrangeInGrid gives each item a random color and angle, and a cell of a grid that starts at origin.
func (g generator) arrangeInGrid(origin, pitch image.Point, columnCount int) {
	g.scatter(1, 1)
	for i := range g.Items {
		g.Items[i].X = float32(origin.X + i%columnCount*pitch.X)
		g.Items[i].Y = float32(origin.Y + i/columnCount*pitch.Y)
	}
}

// NewSprites returns untinted sprites at integer positions, which cycle through imageCount images.
func NewSprites(count, imageCount int) *Scene {
	g := newGenerator(Sprites, SpriteSize, count)
	g.addImages(imageCount, 0)
	g.scatter(Width-SpriteSize, Height-SpriteSize)
	for i := range g.Items {
		g.Items[i].Image = uint32(i % imageCount)
	}
	return g.Scene
}

// NewMovingSprites returns TintedSprites or RotatedSprites at fractional positions.
// Their image has a transparent margin, as most sprites do.
func NewMovingSprites(kind Kind, count int) *Scene {
	g := newGenerator(kind, SpriteSize, count)
	g.addImages(1, 2)
	g.scatter(Width-SpriteSize, Height-SpriteSize)
	for i := range g.Items {
		g.Items[i].X += g.Float32()
		g.Items[i].Y += g.Float32()
	}
	return g.Scene
}

// NewTiles returns tiles of one sheet, in layers that each cover the screen.
func NewTiles(count int) *Scene {
	const columnCount, rowCount = Width / TileSize, Height/TileSize + 1
	g := newGenerator(Tiles, TileSize, count)
	g.ImageSize = SheetColumns * TileSize
	sheet := g.addBlankImage()
	for i := range uint32(SheetColumns * SheetColumns) {
		g.fillGradient(sheet, TileBounds(i))
	}
	for i := range g.Items {
		x, y := i%columnCount*TileSize, i/columnCount%rowCount*TileSize
		g.Items[i] = Item{X: float32(x), Y: float32(y), Image: g.Uint32N(SheetColumns * SheetColumns)}
	}
	return g.Scene
}

// TileBounds returns the rectangle of a tile in the sheet.
func TileBounds(index uint32) image.Rectangle {
	x, y := int(index%SheetColumns*TileSize), int(index/SheetColumns*TileSize)
	return image.Rect(x, y, x+TileSize, y+TileSize)
}

// NewUpload returns a full-screen image whose pixels are replaced in every frame.
func NewUpload() *Scene { return newGenerator(Upload, 0, 1).Scene }

// NewTargets returns sprites that are drawn round-robin to square targets of targetSize.
func NewTargets(spriteCount, targetCount, targetSize int) *Scene {
	g := newGenerator(Sprites, SpriteSize, spriteCount)
	g.TargetSize = uint32(targetSize)
	g.addImages(1, 0)
	g.scatter(targetSize-SpriteSize, targetSize-SpriteSize)
	for i := range g.Items {
		g.Items[i].Target = uint32(i % targetCount)
	}
	for i := range targetCount {
		g.Targets = append(g.Targets, Position{float32(4 + i*(targetSize+8)), 4})
	}
	return g.Scene
}

// NewCircles returns circles of radius 6 at fractional positions.
func NewCircles(count int) *Scene {
	g := newGenerator(Circles, 6, count)
	for i := range g.Items {
		g.Items[i] = Item{X: 6 + (Width-12)*g.Float32(), Y: 6 + (Height-12)*g.Float32(), Color: g.pickColor()}
	}
	return g.Scene
}

// NewLines returns rotating lines, 40 pixels long and 2 wide.
func NewLines(count int) *Scene {
	g := newGenerator(Lines, 2, count)
	g.scatter(Width, Height)
	return g.Scene
}

// NewPolylines returns up to 10 scrolling line charts, 2 pixels wide.
func NewPolylines(count int) *Scene {
	g := newGenerator(Polylines, 2, count)
	g.arrangeInGrid(image.Pt(0, 60), image.Pt(0, 105), 1)
	return g.Scene
}

// NewPaths returns up to 300 filled paths, whose radii oscillate around 80 pixels.
func NewPaths(count int) *Scene {
	g := newGenerator(Paths, 80, count)
	g.arrangeInGrid(image.Pt(100, 100), image.Pt(90, 62), 20)
	return g.Scene
}

// NewText returns up to 1,000 distinct, constant lines of 41 characters.
func NewText(count int) *Scene {
	// At this size Go Regular's ascent is just over 15 pixels, so renderers that
	// round the baseline agree with those that truncate it.
	g := newGenerator(Text, FontSize, count)
	g.scatter(Width-330, Height-20)
	for i := range count {
		g.Labels = append(g.Labels, fmt.Sprintf("%03d: pack my box with five dozen big jugs", i))
	}
	return g.Scene
}

// NewChangingLabels returns up to 1,000 labels whose numbers never repeat.
func NewChangingLabels(count int) *Scene {
	g := newGenerator(ChangingLabels, FontSize, count)
	g.arrangeInGrid(image.Point{}, image.Pt(120, 17), 16)
	g.Labels = make([]string, count)
	g.Animate(0)
	return g.Scene
}

// NewZoomingLabels returns up to 100 labels of size 24, which each zoom between 1x and 4x.
func NewZoomingLabels(count int) *Scene {
	g := newGenerator(ZoomingLabels, 24, count)
	g.arrangeInGrid(image.Point{}, image.Pt(170, 100), 10)
	for i := range count {
		g.Labels = append(g.Labels, fmt.Sprint("Label ", i))
	}
	return g.Scene
}

// NewCubes returns a rippled grid of cubes, from -1 to 1 in x and z.
func NewCubes(count int) *Scene {
	columnCount := int(math.Ceil(math.Sqrt(float64(count))))
	pitch := 2 / float32(columnCount)
	g := newGenerator(Cubes, 0.6*pitch, count)
	for i := range g.Items {
		x, z := (float32(i%columnCount)+0.5)*pitch-1, (float32(i/columnCount)+0.5)*pitch-1
		y := 0.05 * math.Cos(10*math.Hypot(float64(x), float64(z)))
		g.Items[i] = Item{X: x, Y: float32(y), Z: z, Color: g.pickColor()}
	}
	return g.Scene
}
