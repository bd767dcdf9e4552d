package scene

import (
	"image"
	"math"
	"strconv"
)

const (
	cubicsPerPath     = 7
	pointsPerPolyline = 2000
)

// Animation is the part of a scene that changes in every frame.
type Animation struct {
	// Offset is added to the X and Angle of sprites, and the X of tiles, lines and cubes.
	Offset float32
	// Points has, for each item, a polyline's vertices, a line's two ends, or a
	// path's start point followed by three control points per cubic.
	Points [][][2]float32
	Zooms  []float32   // the scale of each zooming label
	Pixels *image.RGBA // the image to upload
}

// Animate updates the Animation and Labels for a frame. Runners call it outside
// the timed section. runners/sdl/runner.h mirrors it for Offset and Pixels.
func (s *Scene) Animate(frameIndex int) {
	step := float32(frameIndex % 32)
	switch s.Kind {
	case Sprites, Tiles:
		s.Offset = step // whole pixels
	case TintedSprites, RotatedSprites:
		s.Offset = 0.37 * step
	case Cubes:
		s.Offset = 0.001 * step
	case Lines:
		s.setPoints(2, func(item *Item, _, pointIndex int) (x, y float64) {
			sin, cos := math.Sincos(float64(item.Angle + 0.05*step))
			length := 40 * float64(pointIndex)
			return length * cos, length * sin
		})
	case Polylines:
		s.setPoints(pointsPerPolyline, func(_ *Item, itemIndex, pointIndex int) (x, y float64) {
			sample := float64(pointIndex + frameIndex + 999*itemIndex)
			return float64(pointIndex) * Width / pointsPerPolyline, 40*math.Sin(sample/30) + 3*math.Sin(sample*sample)
		})
	case Paths:
		const period = 3 * cubicsPerPath
		s.setPoints(period+1, func(item *Item, _, pointIndex int) (x, y float64) {
			phase := float64(pointIndex % period)
			radius := float64(s.Size) * (1 + 0.15*math.Sin(float64(item.Angle)+1.2*phase+float64(frameIndex)/20))
			sin, cos := math.Sincos(2 * math.Pi * phase / period)
			return radius * cos, radius * sin
		})
	case ChangingLabels:
		for i := range s.Labels {
			s.Labels[i] = "Score: " + strconv.Itoa(7*(frameIndex*len(s.Labels)+i))
		}
	case ZoomingLabels:
		s.Zooms = s.Zooms[:0]
		for i := range s.Items {
			s.Zooms = append(s.Zooms, float32(2.5+1.5*math.Sin(float64(frameIndex)/20+float64(i))))
		}
	case Upload:
		s.setPixels(frameIndex)
	}
}

// setPoints gives each item pointCount points, at getOffset from its position.
func (s *Scene) setPoints(pointCount int, getOffset func(item *Item, itemIndex, pointIndex int) (x, y float64)) {
	for i := range s.Items {
		if i == len(s.Points) {
			s.Points = append(s.Points, make([][2]float32, pointCount))
		}
		item := &s.Items[i]
		for j := range pointCount {
			x, y := getOffset(item, i, j)
			s.Points[i][j] = [2]float32{item.X + float32(x), item.Y + float32(y)}
		}
	}
}

func (s *Scene) setPixels(frameIndex int) {
	if s.Pixels == nil {
		s.Pixels = image.NewRGBA(image.Rect(0, 0, Width, Height))
	}
	for i := range Width * Height {
		pixel := s.Pixels.Pix[4*i:]
		pixel[0], pixel[1], pixel[2], pixel[3] = uint8(i%Width+frameIndex), uint8(i/Width), 90, 255
	}
}

// PathBuilder is the part of a path type that the libraries have in common.
type PathBuilder interface {
	MoveTo(x, y float32)
	CubicTo(x1, y1, x2, y2, x3, y3 float32)
}

// AppendCubics appends one element of Points, in a scene of Paths, to path.
func AppendCubics(path PathBuilder, points [][2]float32) {
	path.MoveTo(points[0][0], points[0][1])
	for p := points[1:]; len(p) >= 3; p = p[3:] {
		path.CubicTo(p[0][0], p[0][1], p[1][0], p[1][1], p[2][0], p[2][1])
	}
}
