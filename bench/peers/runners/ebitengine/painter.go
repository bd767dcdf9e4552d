package main

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/onepass/onepass/bench/peers/internal/scene"
)

// painter draws a scene. It reuses its buffers and sub-images, and passes colors
// by pointer, so that the runner itself allocates as little as possible.
type painter struct {
	*scene.Scene
	images, targets []*ebiten.Image
	whitePixel      *ebiten.Image
	face            *text.GoTextFace
	ascentFraction  float64
	filter          ebiten.Filter
	textOptions     text.DrawOptions
	vertices        []ebiten.Vertex
	indices         []uint16
}

func newPainter(s *scene.Scene) (*painter, error) {
	if s.Kind == scene.Cubes {
		return nil, errors.New("3D scenes are not supported")
	}
	font, err := text.NewGoTextFaceSource(bytes.NewReader(goregular.TTF))
	if err != nil {
		return nil, err
	}
	white := ebiten.NewImage(3, 3)
	white.Fill(color.White)
	p := &painter{Scene: s, face: &text.GoTextFace{Source: font, Size: float64(s.Size)}, whitePixel: getSubImage(white, image.Rect(1, 1, 2, 2))}
	_, p.ascentFraction = math.Modf(p.face.Metrics().HAscent)
	if s.Linear != 0 {
		p.filter = ebiten.FilterLinear
	}
	for _, img := range s.Images {
		p.images = append(p.images, ebiten.NewImageFromImage(img))
	}
	for range s.Targets {
		p.targets = append(p.targets, ebiten.NewImage(int(s.TargetSize), int(s.TargetSize)))
	}
	switch s.Kind {
	case scene.Tiles:
		sheet := p.images[0]
		p.images = nil
		for i := range uint32(scene.SheetColumns * scene.SheetColumns) {
			p.images = append(p.images, getSubImage(sheet, scene.TileBounds(i)))
		}
	case scene.Upload:
		p.images = append(p.images, newTarget(scene.Width, scene.Height))
	}
	return p, nil
}

func getSubImage(img *ebiten.Image, bounds image.Rectangle) *ebiten.Image {
	return img.SubImage(bounds).(*ebiten.Image)
}

func (p *painter) drawScene(screen *ebiten.Image) {
	screen.Fill(&p.Background)
	for _, t := range p.targets {
		t.Clear()
	}
	for i := range p.Items {
		dst, kind := screen, p.Kind
		if len(p.targets) > 0 {
			dst = p.targets[p.Items[i].Target]
		}
		if kind == scene.Composite {
			kind = p.Items[i].Kind
		}
		p.drawItem(dst, kind, i)
	}
	for i, position := range p.Targets {
		drawImage(screen, p.targets[i], position.X, position.Y, ebiten.BlendSourceOver)
	}
}

func (p *painter) drawItem(dst *ebiten.Image, kind scene.Kind, index int) {
	item := &p.Items[index]
	switch kind {
	case scene.Sprites, scene.Tiles:
		drawImage(dst, p.images[item.Image], item.X+p.Offset, item.Y, ebiten.BlendSourceOver)
	case scene.AdditiveSprite:
		drawImage(dst, p.images[item.Image], item.X, item.Y, ebiten.BlendLighter)
	case scene.TintedSprites, scene.RotatedSprites:
		options := ebiten.DrawImageOptions{Filter: p.filter}
		if kind == scene.RotatedSprites {
			options.GeoM.Translate(-scene.SpriteSize/2, -scene.SpriteSize/2)
			options.GeoM.Rotate(float64(item.Angle + p.Offset))
		}
		options.GeoM.Translate(float64(item.X+p.Offset), float64(item.Y))
		options.ColorScale.Scale(float32(item.Color.R)/255, float32(item.Color.G)/255, float32(item.Color.B)/255, 1)
		dst.DrawImage(p.images[item.Image], &options)
	case scene.Upload:
		p.images[0].WritePixels(p.Pixels.Pix)
		dst.DrawImage(p.images[0], nil)
	case scene.Circles:
		radius := p.Size
		if p.Kind == scene.Composite {
			radius = item.Size
		}
		vector.DrawFilledCircle(dst, item.X, item.Y, radius, &item.Color, true)
	case scene.Lines:
		ends := p.Points[index]
		vector.StrokeLine(dst, ends[0][0], ends[0][1], ends[1][0], ends[1][1], p.Size, &item.Color, true)
	case scene.Polylines:
		var path vector.Path
		for _, point := range p.Points[index] {
			path.LineTo(point[0], point[1]) // the first one starts the subpath
		}
		p.vertices, p.indices = path.AppendVerticesAndIndicesForStroke(p.vertices[:0], p.indices[:0], &vector.StrokeOptions{Width: p.Size, MiterLimit: 4})
		p.drawVertices(dst, item.Color, ebiten.FillRuleFillAll)
	case scene.Paths:
		var path vector.Path
		scene.AppendCubics(&path, p.Points[index])
		p.vertices, p.indices = path.AppendVerticesAndIndicesForFilling(p.vertices[:0], p.indices[:0])
		p.drawVertices(dst, item.Color, ebiten.FillRuleNonZero)
	case scene.Text, scene.ChangingLabels:
		p.drawText(dst, p.Labels[index], item.X, item.Y, 1, &item.Color)
	case scene.ZoomingLabels:
		p.drawText(dst, p.Labels[index], item.X, item.Y, p.Zooms[index], &item.Color)
	case scene.Panel:
		p.drawPanel(dst, item, p.Labels[index])
	}
}

// drawImage draws at an integer position, where the nearest filter is exact.
func drawImage(dst, src *ebiten.Image, x, y float32, blend ebiten.Blend) {
	options := ebiten.DrawImageOptions{Blend: blend}
	options.GeoM.Translate(float64(x), float64(y))
	dst.DrawImage(src, &options)
}

// drawText scales the glyphs that Ebitengine rasterized at the face's size.
func (p *painter) drawText(dst *ebiten.Image, label string, x, y, scale float32, c color.Color) {
	options := &p.textOptions
	options.GeoM.Reset()
	if p.Kind == scene.ZoomingLabels {
		options.Filter = ebiten.FilterLinear
		// Ebitengine truncates the baseline to a pixel before it scales.
		options.GeoM.Translate(0, p.ascentFraction)
		options.GeoM.Scale(float64(scale), float64(scale))
	}
	options.GeoM.Translate(float64(x), float64(y))
	options.ColorScale.Reset()
	options.ColorScale.ScaleWithColor(c)
	text.Draw(dst, label, p.face, options)
}

func (p *painter) drawVertices(dst *ebiten.Image, c color.RGBA, rule ebiten.FillRule) {
	for i, v := range p.vertices {
		p.vertices[i] = makeVertex(v.DstX, v.DstY, c)
	}
	dst.DrawTriangles(p.vertices, p.indices, p.whitePixel, &ebiten.DrawTrianglesOptions{FillRule: rule, AntiAlias: true})
}

var quadIndices = []uint16{0, 1, 2, 2, 1, 3}

func (p *painter) drawPanel(dst *ebiten.Image, item *scene.Item, label string) {
	right, bottom := item.X+scene.PanelWidth, item.Y+scene.PanelHeight
	panel := getSubImage(dst, image.Rect(int(item.X), int(item.Y), int(right), int(bottom)))
	p.vertices = append(p.vertices[:0],
		makeVertex(item.X, item.Y, item.Color), makeVertex(right, item.Y, item.Color),
		makeVertex(item.X, bottom, color.RGBA{}), makeVertex(right, bottom, color.RGBA{}))
	panel.DrawTriangles(p.vertices, quadIndices, p.whitePixel, nil)
	drawImage(panel, p.images[item.Image], item.X+scene.IconX, item.Y+scene.IconY, ebiten.BlendSourceOver)
	p.drawText(panel, label, item.X+scene.LabelX, item.Y+scene.LabelY, 1, color.White)
}

func makeVertex(x, y float32, c color.RGBA) ebiten.Vertex {
	return ebiten.Vertex{
		DstX: x, DstY: y, SrcX: 1.5, SrcY: 1.5,
		ColorR: float32(c.R) / 255, ColorG: float32(c.G) / 255, ColorB: float32(c.B) / 255, ColorA: 1,
	}
}
