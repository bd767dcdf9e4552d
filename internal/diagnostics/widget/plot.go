package widget

import "github.com/onepass/onepass/internal/mathx"

// Plot shows a bar chart of values, labelled with the last value and the maximum.
func (p *Panel) Plot(label string, values []float32) {
	const height = 46
	r := p.allocateRect(lineHeight + 3 + height)
	heading := Rect{X: r.X, Y: r.Y, W: r.W - 4, H: lineHeight}
	background := Rect{X: r.X, Y: r.Y + r.H - height, W: r.W, H: height}
	low, high := findRange(values)
	decimals := countDecimals(high - low)
	if len(values) > 0 {
		last := values[len(values)-1]
		heading.W -= p.drawNumber(last, countDecimals(max(mathx.Abs(last), (high-low)/10)), heading, alignRight, TextColor) + gap
	}
	p.drawText(label, heading, alignLeft, DimTextColor)
	p.drawBox(background, cornerRadius, fieldColor)
	if low == high {
		return
	}

	area := background.Inset(4)
	y := func(v float32) float32 {
		return area.Y + area.H*float32((float64(high)-float64(v))/(float64(high)-float64(low)))
	}
	// A bar that covers several values spans their extremes, so that no spike is lost.
	bars := min(len(values), int(area.W))
	for i := range bars {
		minValue, maxValue := findRange(values[i*len(values)/bars : (i+1)*len(values)/bars])
		width := area.W / float32(bars)
		p.drawBox(Rect{X: area.X + float32(i)*width, Y: y(maxValue), W: width, H: y(minValue) - y(maxValue)}, 0, plotColor)
	}
	// The number is laid out twice: the first time only measures its background.
	peak, before := Rect{X: area.X + 2, Y: area.Y - 2, W: area.W - 4, H: lineHeight}, len(p.shapes)
	width := p.drawNumber(high, decimals, peak, alignLeft, DimTextColor)
	p.shapes = p.shapes[:before]
	p.drawBox(Rect{X: area.X - 1, Y: peak.Y, W: width + 6, H: peak.H}, 3, fieldColor)
	p.drawNumber(high, decimals, peak, alignLeft, DimTextColor)
}

// findRange returns the smallest range that contains 0 and every finite value.
func findRange(values []float32) (low, high float32) {
	for _, v := range values {
		if mathx.IsFinite(v) {
			low, high = min(low, v), max(high, v)
		}
	}
	return low, high
}
