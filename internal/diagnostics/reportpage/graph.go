package reportpage

import (
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"strings"
)

// The graph is a column of passes. Each pass that is read has a vertical line in the
// margin, in its own lane, with a branch to each reader.
const (
	laneWidth      = 12 // in CSS pixels
	maxLaneCount   = 8  // further dependencies appear only in the cards' text
	maxGraphPasses = 64 // further passes are collapsed, without lines or images
	thumbnail      = 480
)

// line is the range of one lane from a pass to its last reader.
type line struct{ lane, last int }

// layOutLines returns each pass's line, whose last is 0 if it has none.
func layOutLines(passes []CapturedPass) (lines []line, lanes int) {
	lines = make([]line, len(passes))
	for i, p := range passes {
		for _, source := range p.Sources {
			lines[source].last = i
		}
	}
	var freeFrom [maxLaneCount]int
	for i := range lines {
		l := &lines[i]
		for l.lane < maxLaneCount && freeFrom[l.lane] > i {
			l.lane++
		}
		if l.last == 0 || l.lane == maxLaneCount {
			*l = line{}
			continue
		}
		freeFrom[l.lane] = l.last
		lanes = max(lanes, l.lane+1)
	}
	return lines, lanes
}

// writeGraph writes the first passes, and returns their count.
func (b *builder) writeGraph(p Plan) int {
	passes := p.Captured[:min(len(p.Captured), maxGraphPasses)]
	lines, lanes := layOutLines(passes)
	for i, pass := range passes {
		fmt.Fprintf(b, `<div class="node" id="pass%d" style="padding-left:%dpx">`, i+1, (lanes+1)*laneWidth)
		writeSegment := func(class string, lane int) {
			fmt.Fprintf(b, `<i class="wire %s hue%d" style="left:%dpx;width:%dpx"></i>`, class, lane%4, (lanes-1-lane)*laneWidth, (lane+2)*laneWidth)
		}
		for _, earlier := range lines[:i] {
			if earlier.last > i {
				writeSegment("through", earlier.lane)
			}
		}
		for _, source := range pass.Sources {
			if lines[source].last != 0 {
				writeSegment("in", lines[source].lane)
			}
		}
		if lines[i].last != 0 {
			writeSegment("out", lines[i].lane)
		}
		b.WriteString(`<div class="pass"><figure>`)
		b.writePassImage(pass.Image)
		b.WriteString("</figure>")
		b.writeCard(p.Report.Passes[i], i+1, pass.Sources)
		b.WriteString("</div></div>\n")
	}
	return len(passes)
}

func (b *builder) writePassImage(img *image.RGBA) {
	if img == nil || b.writeImage(downsample(img), "The pass's output") != nil {
		b.writeElement("figcaption", "faint", "No image: the pass stored none that can be read, or the capture reached its size limit.")
	}
}

func (b *builder) writeImage(img *image.RGBA, description string) error {
	var file strings.Builder
	encoder := base64.NewEncoder(base64.StdEncoding, &file)
	if err := png.Encode(encoder, img); err != nil {
		return err
	}
	encoder.Close()
	b.WriteString(`<img alt="` + description + `" src="data:image/png;base64,` + file.String() + `">`)
	return nil
}

func (b *builder) writeSources(passes []int) {
	if len(passes) == 0 {
		return
	}
	b.WriteString(`<p class="faint">Takes from pass`)
	for _, source := range passes {
		fmt.Fprintf(b, ` <a href="#pass%d">%[1]d</a>`, source+1)
	}
	b.WriteString("</p>\n")
}

// downsample box-filters an image until it is under twice the thumbnail size.
func downsample(img *image.RGBA) *image.RGBA {
	size := img.Rect.Size()
	step := max(size.X, size.Y) / thumbnail
	if step <= 1 {
		return img
	}
	small := image.NewRGBA(image.Rect(0, 0, (size.X+step-1)/step, (size.Y+step-1)/step))
	for i := range len(small.Pix) / 4 {
		corner := image.Pt(i%small.Rect.Dx(), i/small.Rect.Dx()).Mul(step)
		square := image.Rect(0, 0, step, step).Add(corner).Intersect(img.Rect)
		var sums [4]int
		for y := square.Min.Y; y < square.Max.Y; y++ {
			for k, value := range img.Pix[img.PixOffset(square.Min.X, y):][:4*square.Dx()] {
				sums[k%4] += int(value)
			}
		}
		for k, sum := range sums {
			small.Pix[4*i+k] = uint8(sum / (square.Dx() * square.Dy()))
		}
	}
	return small
}
