package main

import (
	"errors"
	"image"
	"image/color"

	"github.com/onepass/onepass/bench/peers/internal/scene"
	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/target"
)

// painter draws a scene's frames.
type painter struct {
	*scene.Scene
	device   *draw.Device
	images   []*draw.Image
	path     draw.Path
	targets  []*target.Target
	canvases []draw.Canvas // one per target
}

func newPainter(d *draw.Device, s *scene.Scene) (*painter, error) {
	p := &painter{Scene: s, device: d, canvases: make([]draw.Canvas, len(s.Targets))}
	sources := s.Images
	if s.Kind == scene.Upload {
		s.Animate(0)
		sources = []*image.RGBA{s.Pixels}
	}
	for _, source := range sources {
		img, err := draw.NewImage(source)
		if err != nil {
			return nil, err
		}
		p.images = append(p.images, img)
	}
	for range s.Targets {
		t, err := target.New(int(s.TargetSize), int(s.TargetSize), target.Options{})
		if err != nil {
			return nil, err
		}
		p.targets = append(p.targets, t)
	}
	return p, nil
}

func (p *painter) drawAndWait() error {
	f, err := p.device.Begin()
	if err != nil {
		return err
	}
	if p.Kind == scene.Upload {
		err = p.images[0].Upload(p.Pixels, 0, 0)
	}
	p.drawScene(f)
	return errors.Join(err, f.End(), p.device.Wait())
}

func (p *painter) drawScene(f *draw.Frame) {
	c, size, offset := f.Screen(), p.Size, p.Offset
	if p.Linear == 0 {
		c = c.Filtered(draw.Nearest)
	}
	c.Clear(convertColor(p.Background))
	switch p.Kind {
	case scene.Sprites:
		p.drawSprites(f, &c)
	case scene.TintedSprites:
		for i := range p.Items {
			item := &p.Items[i]
			c.Tinted(convertColor(item.Color)).Image(p.images[item.Image], makeSquare(item.X+offset, item.Y, size))
		}
	case scene.RotatedSprites:
		centered := makeSquare(-size/2, -size/2, size)
		for i := range p.Items {
			item := &p.Items[i]
			c.Translated(item.X+offset, item.Y).Rotated(item.Angle+offset).Tinted(convertColor(item.Color)).Image(p.images[item.Image], centered)
		}
	case scene.Tiles:
		for i := range p.Items {
			item := &p.Items[i]
			corner := scene.TileBounds(item.Image).Min
			tile := draw.Part{Of: p.images[0], Rect: makeSquare(float32(corner.X), float32(corner.Y), size)}
			c.Image(tile, makeSquare(item.X+offset, item.Y, size))
		}
	case scene.Upload:
		c.Image(p.images[0], c.Bounds())
	case scene.Circles:
		for _, item := range p.Items {
			c.FillCircle(item.X, item.Y, size, convertColor(item.Color))
		}
	case scene.Lines:
		for i, ends := range p.Points {
			c.StrokeLine(ends[0][0], ends[0][1], ends[1][0], ends[1][1], draw.Stroke{Width: size}, convertColor(p.Items[i].Color))
		}
	case scene.Polylines:
		for i, points := range p.Points {
			c.StrokePolyline(points, draw.Stroke{Width: size}, convertColor(p.Items[i].Color))
		}
	case scene.Paths:
		for i, points := range p.Points {
			p.path.Reset()
			scene.AppendCubics(&p.path, points)
			c.FillPath(&p.path, convertColor(p.Items[i].Color))
		}
	case scene.Text, scene.ChangingLabels:
		for i, item := range p.Items {
			c.Text(p.Labels[i], item.X, item.Y, draw.TextStyle{Size: size, Color: convertColor(item.Color)})
		}
	case scene.ZoomingLabels:
		for i, item := range p.Items {
			zoomed := c.Translated(item.X, item.Y).Scaled(p.Zooms[i], p.Zooms[i])
			zoomed.Text(p.Labels[i], 0, 0, draw.TextStyle{Size: size, Color: convertColor(item.Color)})
		}
	case scene.Cubes:
		world := c.Viewed(geom.Camera{Eye: geom.Vec3{0, 2, 2.2}, Target: geom.Vec3{0, -0.2, 0}})
		for i := range p.Items {
			item := &p.Items[i]
			world.Cube(geom.Vec3{item.X + offset, item.Y, item.Z}, geom.Vec3{size, size, size}, convertColor(item.Color))
		}
	case scene.Composite:
		p.drawComposite(c)
	}
}

func (p *painter) drawSprites(f *draw.Frame, screen *draw.Canvas) {
	for i, t := range p.targets {
		p.canvases[i] = f.On(t)
		p.canvases[i].Clear(draw.Color{})
	}
	for _, item := range p.Items {
		c := screen
		if len(p.canvases) > 0 {
			c = &p.canvases[item.Target]
		}
		c.Image(p.images[item.Image], makeSquare(item.X+p.Offset, item.Y, p.Size))
	}
	for i, position := range p.Targets {
		screen.Image(p.targets[i], makeSquare(position.X, position.Y, float32(p.TargetSize)))
	}
}

func (p *painter) drawComposite(c draw.Canvas) {
	const size = scene.SpriteSize
	for i := range p.Items {
		item := &p.Items[i]
		img, itemColor := p.images[item.Image], convertColor(item.Color)
		switch item.Kind {
		case scene.Sprites:
			c.Image(img, makeSquare(item.X, item.Y, size))
		case scene.AdditiveSprite:
			c.Blended(draw.BlendAdd).Image(img, makeSquare(item.X, item.Y, size))
		case scene.RotatedSprites:
			c.Translated(item.X, item.Y).Rotated(item.Angle).Tinted(itemColor).Image(img, makeSquare(-size/2, -size/2, size))
		case scene.Circles:
			c.FillCircle(item.X, item.Y, item.Size, itemColor)
		case scene.Panel:
			panel := c.Region(draw.Rect{X: item.X, Y: item.Y, W: scene.PanelWidth, H: scene.PanelHeight})
			gradient := panel.WithLinearGradient(0, 0, 0, scene.PanelHeight, draw.Stop{Color: itemColor}, draw.Stop{Offset: 1, Color: draw.Black})
			gradient.FillRect(panel.Bounds(), draw.White)
			panel.Image(img, makeSquare(scene.IconX, scene.IconY, size))
			panel.Text(p.Labels[i], scene.LabelX, scene.LabelY, draw.TextStyle{Size: p.Size})
		}
	}
}

func makeSquare(x, y, size float32) draw.Rect { return draw.Rect{X: x, Y: y, W: size, H: size} }

func convertColor(c color.RGBA) draw.Color { return draw.RGB(c.R, c.G, c.B) }
