package widget

import (
	"image/color"
	"strings"
)

// Label shows text, wrapped to the panel.
func (p *Panel) Label(text string, col color.NRGBA) {
	r := p.allocateRect(lineHeight)
	for paragraph := range strings.SplitSeq(text, "\n") {
		for more := true; more; more = paragraph != "" {
			var line string
			line, paragraph = p.wrapLine(paragraph, r.W)
			p.drawTextRun(line, r.X, r, col)
			r.Y += lineHeight
		}
	}
	p.bottom = max(p.bottom, r.Y)
}

// KeyValue shows a left-aligned name and a right-aligned value, with no gap above.
func (p *Panel) KeyValue(name, value string, nameColor, valueColor color.NRGBA) {
	p.bottom -= gap - 1
	r := p.allocateRect(lineHeight)
	p.drawText(value, r, alignRight, valueColor)
	r.W -= p.host.TextWidth(value) + gap
	p.drawText(name, r, alignLeft, nameColor)
}

// Separator draws a horizontal separator.
func (p *Panel) Separator() {
	r := p.allocateRect(gap)
	r.H = 1
	p.drawBox(r, 0, controlColor)
}

// CompactLabel is a Label with no gap above. Empty text takes no space.
func (p *Panel) CompactLabel(text string, col color.NRGBA) {
	if text != "" {
		p.bottom -= gap - 1
		p.Label(text, col)
	}
}
