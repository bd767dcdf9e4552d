// Package reportpage formats frame reports as one self-contained HTML page, for the
// benchmark and for frame captures.
//
// Every game links it, so it builds strings instead of using html/template. All text is
// written by builder.writeText, which escapes it.
package reportpage

import (
	"bytes"
	_ "embed"
	"fmt"
	"image"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/onepass/onepass/msaa"
)

//go:embed style.css
var style string

// Page is a complete document. All its strings are plain text.
type Page struct {
	Title, Subtitle string
	Notes           []string
	Sections        []Section
}

// Section is one scene or frame. Every part but the title is optional.
type Section struct {
	Title, About string
	Image        *image.RGBA
	Caption      string
	Charts       []Chart
	Table        [][]string // the first row is the heading
	Plans        []Plan     // the first is expanded
	Advice       []msaa.Advice
}

// Plan is one frame's passes.
type Plan struct {
	Title  string
	Report msaa.Report
	// Captured, if it has an entry for each pass, shows them as a graph.
	Captured []CapturedPass
}

// HTML returns the page. It has no scripts and loads nothing.
func (p Page) HTML() ([]byte, error) {
	var b builder
	b.WriteString(`<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
`)
	b.writeElement("title", "", p.Title)
	b.WriteString("<style>\n" + style + "</style></head><body>\n")
	b.writeElement("h1", "", p.Title)
	b.writeElement("p", "faint", p.Subtitle)
	b.WriteString(`<ul class="notes">`)
	for _, note := range p.Notes {
		b.writeElement("li", "", note)
	}
	b.WriteString("</ul>\n")
	for _, s := range p.Sections {
		if err := b.writeSection(s); err != nil {
			return nil, err
		}
	}
	b.WriteString("</body></html>\n")
	return b.Bytes(), nil
}

// MakePrintable returns s, quoted as in Go if it contains line breaks, bidirectional
// overrides or other control characters.
func MakePrintable(s string) string {
	if !utf8.ValidString(s) || strings.ContainsFunc(s, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return strconv.Quote(s)
	}
	return s
}

// FormatMegabytes formats bytes in units of 10⁶, without the unit.
func FormatMegabytes(bytes int64) string { return strconv.FormatFloat(float64(bytes)/1e6, 'f', 2, 64) }

type builder struct{ bytes.Buffer }

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;", "'", "&#39;")

func (b *builder) writeText(s string) { b.WriteString(escaper.Replace(MakePrintable(s))) }

// writeElement writes nothing for empty text, unless a table needs the cell.
func (b *builder) writeElement(tag, class, text string) {
	if text == "" && tag != "td" && tag != "th" {
		return
	}
	b.WriteString("<" + tag)
	if class != "" {
		b.WriteString(` class="` + class + `"`)
	}
	b.WriteString(">")
	b.writeText(text)
	b.WriteString("</" + tag + ">\n")
}

func (b *builder) writeSection(s Section) error {
	b.WriteString("<section>\n")
	b.writeElement("h2", "", s.Title)
	b.writeElement("p", "faint", s.About)
	b.writeAdvice(s.Advice)
	b.WriteString(`<div class="overview">`)
	if s.Image != nil {
		b.WriteString("<figure>")
		if err := b.writeImage(s.Image, "The rendered image"); err != nil {
			return fmt.Errorf("the image of %q: %w", s.Title, err)
		}
		b.writeElement("figcaption", "faint", s.Caption)
		b.WriteString("</figure>\n")
	}
	b.WriteString("<div>")
	for _, c := range s.Charts {
		b.writeChart(c)
	}
	b.WriteString("</div></div>\n")
	b.writeTable(s.Table)
	for i, p := range s.Plans {
		b.writePlan(p, i == 0)
	}
	b.WriteString("</section>\n")
	return nil
}

func (b *builder) writeTable(rows [][]string) {
	if len(rows) == 0 {
		return
	}
	b.WriteString(`<div class="scroll"><table>`)
	tag := "th"
	for _, row := range rows {
		b.WriteString("<tr>")
		for _, cell := range row {
			b.writeElement(tag, "", cell)
		}
		b.WriteString("</tr>\n")
		tag = "td"
	}
	b.WriteString("</table></div>\n")
}
