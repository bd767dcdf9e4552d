package reportpage

import (
	"fmt"

	"github.com/onepass/onepass/msaa"
)

const (
	expandedPassCount = 8  // cards shown before the rest are collapsed
	maxNumberedPasses = 32 // beyond this, a timeline's boxes are too narrow for numbers
)

func (b *builder) writePlan(p Plan, open bool) {
	r := p.Report
	if open {
		b.WriteString("<details open>")
	} else {
		b.WriteString("<details>")
	}
	b.writeElement("summary", "", fmt.Sprintf("%s: %s, %s, %d dropped", p.Title,
		formatCount(len(r.Passes), "pass", "passes"), formatCount(r.DrawCalls(), "draw call", "draw calls"), r.Dropped))
	shown := min(len(r.Passes), expandedPassCount)
	if len(p.Captured) > 0 {
		b.writeLegend()
		shown = b.writeGraph(p)
	} else {
		b.writeTimeline(r.Passes)
		b.writeLegend()
		b.writeCards(r.Passes[:shown], 1)
	}
	if more := len(r.Passes) - shown; more > 0 {
		b.WriteString("<details>")
		b.writeElement("summary", "", formatCount(more, "more pass", "more passes"))
		b.writeCards(r.Passes[shown:], shown+1)
		b.WriteString("</details>\n")
	}
	for _, c := range r.Copies {
		b.writeElement("p", "faint", fmt.Sprintf("Copy of %q, %s MB: %s", c.Target, FormatMegabytes(c.Bytes), c.Reason))
	}
	for _, s := range r.Skipped {
		b.writeElement("p", "faint", fmt.Sprintf("Skipped %q, with %s: %s", s.Target, formatCount(s.Draws, "draw call", "draw calls"), s.Reason))
	}
	if r.GPUMemory > 0 {
		b.writeElement("p", "faint", fmt.Sprintf("GPU memory: %s MB", FormatMegabytes(r.GPUMemory)))
	}
	b.WriteString("</details>\n")
}

// writeTimeline gives each target a lane, with a box at each of its passes. Targets
// with the same name and size share a lane.
func (b *builder) writeTimeline(passes []msaa.Pass) {
	type lane struct {
		name          string
		width, height int
	}
	var lanes []lane
	members := map[lane][]int{}
	for i, p := range passes {
		l := lane{p.Target, p.Width, p.Height}
		if members[l] == nil {
			lanes = append(lanes, l)
		}
		members[l] = append(members[l], i)
	}
	for _, l := range lanes {
		b.WriteString(`<div class="lane"><span class="label">`)
		b.writeText(l.name)
		b.WriteString(`</span><span class="track">`)
		step := 100 / float64(len(passes))
		for _, i := range members[l] {
			fmt.Fprintf(b, `<i class="%s" style="left:%.3f%%;width:%.3f%%">`, getPassCostClass(passes[i]), step*float64(i), step)
			if len(passes) <= maxNumberedPasses {
				fmt.Fprint(b, i+1)
			}
			b.WriteString("</i>")
		}
		b.WriteString("</span></div>\n")
	}
}

func (b *builder) writeLegend() {
	b.WriteString(`<p class="faint"><i class="key free"></i> moves nothing <i class="key image"></i> moves one sample a pixel ` +
		`<i class="key samples"></i> moves every sample</p>` + "\n")
}

// The CSS classes that colour an op by its memory traffic.
const (
	movesNothing = "free"
	movesImage   = "image"
	movesSamples = "samples"
)

func getCostClass(attachment, img bool, samples int) string {
	switch {
	case attachment && samples > 1:
		return movesSamples
	case attachment || img:
		return movesImage
	}
	return movesNothing
}

func getPassCostClass(p msaa.Pass) string {
	attachment, img := false, p.Redraw
	for _, a := range p.Attachments {
		attachment = attachment || a.Load == msaa.Load || a.Store.Stores()
		img = img || a.Store.Resolves()
	}
	return getCostClass(attachment, img, p.Samples)
}

func (b *builder) writeCards(passes []msaa.Pass, firstNumber int) {
	b.WriteString(`<div class="cards">`)
	for i, p := range passes {
		b.writeCard(p, firstNumber+i, nil)
	}
	b.WriteString("</div>\n")
}

func (b *builder) writeCard(p msaa.Pass, number int, sources []int) {
	fmt.Fprintf(b, `<div class="card"><h4>%d. <bdi>`, number)
	b.writeText(p.Target)
	b.WriteString("</bdi></h4>\n")
	into := ""
	if p.Swapchain {
		into = ", into the swapchain"
	}
	b.writeElement("p", "faint", fmt.Sprintf("%d×%d, %dx%s: %s", p.Width, p.Height, p.Samples, into, p.Reason))
	b.writeSources(sources)
	if p.SamplesReason != "" {
		b.writeElement("p", "faint", fmt.Sprintf("%dx: %s", p.Samples, p.SamplesReason))
	}
	if p.GPUTime > 0 {
		b.writeElement("p", "faint", fmt.Sprintf("Measured GPU time: %v", p.GPUTime))
	}
	for _, a := range p.Attachments {
		b.WriteString(`<div class="attachment">`)
		b.writeElement("span", "", a.Aspect.String())
		b.writeOp(a.Load.String(), getCostClass(a.Load == msaa.Load, p.Redraw && a.Aspect == msaa.Color, p.Samples), a.LoadReason)
		b.writeElement("span", "faint", "→")
		b.writeOp(a.Store.String(), getCostClass(a.Store.Stores(), a.Store.Resolves(), p.Samples), a.StoreReason)
		b.WriteString("</div>\n")
	}
	t := p.Traffic()
	b.WriteString("<details>")
	b.writeElement("summary", "faint", fmt.Sprintf("%s; modelled %s MB read, %s MB written",
		formatCount(len(p.Draws), "draw", "draws"), FormatMegabytes(t.Read), FormatMegabytes(t.Written)))
	b.WriteString("<ol>")
	for _, d := range p.Draws {
		b.writeElement("li", "faint", fmt.Sprintf("%d × %d vertices: %s", d.Instances, d.Vertices, d.Reason))
	}
	b.WriteString("</ol></details></div>\n")
}

func (b *builder) writeOp(name, class, reason string) {
	b.WriteString("<div>")
	b.writeElement("code", class, name)
	b.writeElement("small", "faint", reason)
	b.WriteString("</div>")
}

func formatCount(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
