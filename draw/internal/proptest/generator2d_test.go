package proptest

import (
	"fmt"
	"slices"

	"github.com/onepass/onepass/draw"
)

func (g *generator) generateRect(low, high float32) draw.Rect {
	r := draw.Rect{X: g.generateNumber(low, high), Y: g.generateNumber(low, high), W: g.generateNumber(4, 32), H: g.generateNumber(4, 32)}
	if g.isOneIn(2) {
		r = draw.Rect{X: float32(int(r.X)), Y: float32(int(r.Y)), W: float32(int(r.W)), H: float32(int(r.H))}
	}
	return r
}

func (g *generator) generatePoints(count int) (points [][2]float32) {
	for range count {
		points = append(points, [2]float32{g.generateNumber(-12, 20), g.generateNumber(-12, 20)})
	}
	return points
}

// generatePath returns a closed curve around x, y.
func (g *generator) generatePath(x, y float32) argument {
	p, rule := g.generatePoints(4), choose(g, draw.NonZero, draw.EvenOdd)
	return newArgument(fmt.Sprintf("path(%v, %v, %v, rule %d)", x, y, p, rule), func(*run) *draw.Path {
		path := &draw.Path{Rule: rule}
		path.MoveTo(x+p[0][0], y+p[0][1])
		path.CubicTo(x+p[1][0], y+p[1][1], x+p[2][0], y+p[2][1], x+p[3][0], y+p[3][1])
		path.Close()
		path.Ellipse(x, y, 12, 7)
		return path
	})
}

func (g *generator) generateStroke() draw.Stroke {
	s := draw.Stroke{Width: g.generateNumber(0.5, 5), Join: draw.Join(g.IntN(3)), Cap: draw.Cap(g.IntN(3))}
	if g.isOneIn(4) {
		s.Dashes = []float32{5, 3}
	}
	return s
}

// generateClips returns calls that clip, in the target's coordinates.
func (g *generator) generateClips() []call {
	switch g.IntN(14) {
	case 0, 1:
		return []call{newCall("Clipped", g.generateRect(-4, 24))}
	case 2:
		return []call{newCall("ClippedPath", g.generatePath(24, 24))}
	case 3:
		return []call{newCall("Region", draw.Rect{X: float32(g.IntN(16)), Y: float32(g.IntN(16)), W: 32, H: 28})}
	case 4:
		if g.isOneIn(2) {
			return []call{newCall("PixelArt", 20, 16)}
		}
	}
	return nil
}

// generatePaint returns calls that set the colour state of a 2D draw or a group.
func (g *generator) generatePaint() []call {
	calls := g.generateBlend()
	if g.isOneIn(4) {
		calls = append(calls, newCall("Tinted", g.generateColor()))
	}
	first, second := draw.Stop{Offset: 0.25, Color: g.generateColor()}, draw.Stop{Offset: choose[float32](g, 0.25, 1), Color: g.generateColor()}
	switch g.IntN(24) {
	case 0:
		calls = append(calls, newCall("WithLinearGradient", 1, 2, 20, 9, first, second))
	case 1:
		calls = append(calls, newCall("WithRadialGradient", 3, 4, 19, first, second))
	case 2:
		calls = append(calls, newCall("WithConicGradient", 3.25, 4, 0.2, first, second))
	case 3:
		calls = append(calls, newCall("Recolored", newArgument("draw.Saturation(0.25)", func(*run) draw.ColorMatrix { return draw.Saturation(0.25) })))
	case 4:
		calls = append(calls, newCall("Flashed", g.generateOpaqueColor(), 0.5))
	case 5, 6:
		calls = append(calls, g.generateEffect())
	}
	return calls
}

type probeUniforms struct{ Show int32 }

func (g *generator) generateEffect() call {
	const showFragCoord, showWrappedSource = 2, 3
	switch roll := g.IntN(6); {
	case roll == 0:
		return newCall("Shaded", newShaderArgument("effect_holes"), nil)
	case roll == 1:
		return newCall("Shaded", newShaderArgument("colorize"), struct{ Gain [4]float32 }{[4]float32{0.75, 0.5, 0.25, 0.75}})
	case roll == 2:
		type uniforms struct{ Extra draw.Source }
		texture := g.generateTexture()
		return newCall("Shaded", newShaderArgument("extra"), newArgument("{"+texture.text+"}", func(r *run) uniforms { return uniforms{texture.evaluate(r)} }))
	case roll == 3 && g.allows(featureAbsolutePosition):
		return newCall("Shaded", newShaderArgument("effect_probe"), probeUniforms{showFragCoord})
	}
	return newCall("Shaded", newShaderArgument("effect_probe"), probeUniforms{choose[int32](g, 0, showWrappedSource)})
}

func (g *generator) generateSampling() (calls []call) {
	if g.isOneIn(3) {
		calls = append(calls, newCall("Filtered", choose(g, draw.Nearest, draw.Nearest, draw.Mipmapped)))
	}
	if g.isOneIn(6) {
		calls = append(calls, newCall("Wrapped", choose(g, draw.Repeat, draw.Mirror)))
	}
	return calls
}

// generateDraw2D returns a draw in a 2D world, which the run's worldOffset2D moves.
func (g *generator) generateDraw2D() statement {
	camera := draw.Camera2D{X: 24, Y: 24, Zoom: choose[float32](g, 1, 1, 1, 1.5), Rotation: choose[float32](g, 0, 0, 0, 0, 0.3)}
	// Snap rounds the position of the world origin, which a rotated offset would change.
	camera.Snap = g.isOneIn(6) && camera.Rotation == 0
	calls := append(g.generateClips(), newCall("Viewed2D", newArgument(formatLiteral(camera), func(r *run) draw.Camera2D {
		moved := camera
		moved.X, moved.Y = camera.X+r.worldOffset2D[0], camera.Y+r.worldOffset2D[1]
		return moved
	})))
	rect := g.generateRect(-4, 36)
	if g.isOneIn(4) {
		// The draw itself has world coordinates.
		inWorld := newArgument(formatLiteral(rect), func(r *run) draw.Rect {
			return draw.Rect{X: rect.X + r.worldOffset2D[0], Y: rect.Y + r.worldOffset2D[1], W: rect.W, H: rect.H}
		})
		last := choose(g, newCall("Image", g.generateSource().toArgument(), inWorld), newCall("FillRect", inWorld, g.generateColor()),
			newCall("FillRoundedRect", inWorld, 4, g.generateColor()))
		return statement{calls: slices.Concat(calls, g.generateBlend(), g.generateSampling(), []call{last})}
	}
	calls = append(calls, newCall("Translated",
		newArgument(fmt.Sprint(rect.X), func(r *run) float32 { return rect.X + r.worldOffset2D[0] }),
		newArgument(fmt.Sprint(rect.Y), func(r *run) float32 { return rect.Y + r.worldOffset2D[1] })))
	if g.isOneIn(5) {
		calls = append(calls, newCall("Rotated", g.generateNumber(-3, 3)))
	}
	if g.isOneIn(5) {
		calls = append(calls, newCall("Scaled", choose(g, -1, 0.5, 2), choose(g, 1, 0.75)))
	}
	return statement{calls: slices.Concat(calls, g.generatePaint(), g.generateSampling(), []call{g.generateShape()})}
}

// generateShape returns a 2D draw call near the origin.
func (g *generator) generateShape() call {
	rect, radius, color, stroke := g.generateRect(-8, 0), g.generateNumber(3, 14), g.generateColor(), g.generateStroke()
	points, src := g.generatePoints(4), g.generateSource().toArgument()
	var vertices []draw.Vertex
	for i, p := range points[:3] {
		vertices = append(vertices, draw.Vertex{X: p[0], Y: p[1], U: float32(i % 2), V: float32(i / 2), Color: g.generateColor()})
	}
	style := draw.TextStyle{Size: float32(10 + g.IntN(14)), Color: color, Outline: choose[float32](g, 0, 0, 1.5), OutlineColor: g.generateColor()}
	if g.isOneIn(4) {
		style.Shadow, style.ShadowBlur = [2]float32{2, 1}, choose[float32](g, 0, 2)
	}
	// Equal strings at similar sizes in consecutive frames would count as a zoom, which is filtered.
	text := string([]rune{'A' + g.Int32N(26), 'a' + g.Int32N(26)})
	spans := []draw.Span{{Text: text[:1]}, {Text: text[1:], Color: g.generateColor()}}
	layout := newArgument("layout("+formatLiteral(style)+")", func(*run) *draw.TextLayout {
		layout := new(draw.TextLayout)
		layout.Set(style, spans...)
		return layout
	})
	image := newCall("Image", src, rect)
	return choose(g,
		image, image, image, image,
		newCall("NineSlice", g.generateTexture().toArgument(), draw.Rect{X: 2, Y: 2, W: 4, H: 4}, rect),
		newCall("Triangles", src, vertices, nil),
		newCall("Triangles", nil, vertices, nil),
		newCall("Text", text, 0, 0, style),
		newCall("Spans", 0, 0, style, spans[0], spans[1]),
		newCall("TextLayout", layout, 0, 0),
		newCall("FillRect", rect, color),
		newCall("FillRoundedRect", rect, radius/2, color),
		newCall("FillShadow", rect, radius/2, 2, color),
		newCall("FillCircle", 0, 0, radius, color),
		newCall("FillEllipse", 0, 0, radius, 6, color),
		newCall("FillSector", 0, 0, radius, 0.5, 4, color),
		newCall("FillPolygon", points, color),
		newCall("FillPath", g.generatePath(0, 0), color),
		newCall("StrokeLine", 0, 0, points[0][0], points[0][1], stroke, color),
		newCall("StrokeRect", rect, stroke, color),
		newCall("StrokeRoundedRect", rect, radius/2, stroke, color),
		newCall("StrokeCircle", 0, 0, radius, stroke, color),
		newCall("StrokeEllipse", 0, 0, radius, 6, stroke, color),
		newCall("StrokeArc", 0, 0, radius, 0.5, 4, stroke, color),
		newCall("StrokeSector", 0, 0, radius, 0.5, 2, stroke, color),
		newCall("StrokePolygon", points, stroke, color),
		newCall("StrokePolyline", points, stroke, color),
		newCall("StrokePath", g.generatePath(0, 0), stroke, color),
	)
}
