package reportpage

import (
	"fmt"

	"github.com/onepass/onepass/msaa"
)

// Chart is a bar chart of modelled figures or of measured ones, never both.
type Chart struct {
	title, kind string
	legend      []string
	bars        []bar
}

type bar struct {
	label, value string
	parts        []float64 // stacked, in the legend's order
	low, high    float64   // the whisker, if high is above 0
}

// NewTrafficChart returns an empty chart for [Chart.AddTraffic].
func NewTrafficChart() Chart {
	return Chart{title: "Attachment traffic a frame", kind: "modelled", legend: []string{"read", "written"}}
}

// AddTraffic adds a bar of bytes read and written.
func (c *Chart) AddTraffic(label string, t msaa.Traffic) {
	c.bars = append(c.bars, bar{
		label: label, value: FormatMegabytes(t.Read+t.Written) + " MB", parts: []float64{float64(t.Read), float64(t.Written)},
	})
}

// NewTimeChart returns an empty chart for [Chart.AddTime].
func NewTimeChart() Chart {
	return Chart{title: "Frame time: median and quartiles", kind: "measured"}
}

// AddTime adds a bar of milliseconds with a whisker from low to high.
func (c *Chart) AddTime(label string, median, low, high float64) {
	c.bars = append(c.bars, bar{label, fmt.Sprintf("%.2f ms", median), []float64{median}, low, high})
}

func (b *builder) writeChart(c Chart) {
	var longest float64
	for _, bar := range c.bars {
		var sum float64
		for _, part := range bar.parts {
			sum += part
		}
		longest = max(longest, sum, bar.high)
	}
	percent := func(value float64) float64 {
		if longest == 0 {
			return 0
		}
		return 100 * value / longest
	}
	b.WriteString(`<div class="chart ` + c.kind + `"><h3>`)
	b.writeElement("span", "kind", c.kind)
	b.writeText(c.title)
	for i, name := range c.legend {
		fmt.Fprintf(b, ` <i class="key part%d"></i>`, i)
		b.writeElement("small", "faint", name)
	}
	b.WriteString("</h3>\n")
	for _, bar := range c.bars {
		b.WriteString(`<div class="bar">`)
		b.writeElement("span", "label", bar.label)
		b.WriteString(`<span class="track">`)
		for i, part := range bar.parts {
			fmt.Fprintf(b, `<i class="part%d" style="width:%.2f%%"></i>`, i, percent(part))
		}
		if bar.high > 0 {
			fmt.Fprintf(b, `<i class="whisker" style="left:%.2f%%;width:%.2f%%"></i>`, percent(bar.low), percent(bar.high-bar.low))
		}
		b.WriteString("</span>")
		b.writeElement("span", "value", bar.value)
		b.WriteString("</div>\n")
	}
	b.WriteString("</div>\n")
}
