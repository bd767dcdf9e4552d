package main

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// grid is a table, independent of the output format.
type grid struct {
	columns []column
	cells   [][]string
}

// column describes one column. Its kind separates modelled values from measured ones.
type column struct {
	kind, title string // the kind is "modelled", "measured" or neither
	number      bool
}

// withTitles returns a header row followed by the cells.
func (g grid) withTitles() [][]string {
	var titles []string
	for _, c := range g.columns {
		titles = append(titles, strings.TrimSpace(c.kind+" "+c.title))
	}
	return append([][]string{titles}, g.cells...)
}

func (g grid) text() string {
	kinds, titles := make([]string, len(g.columns)), make([]string, len(g.columns))
	for i, c := range g.columns {
		titles[i] = c.title
		if i > 0 && c.kind != g.columns[i-1].kind {
			kinds[i] = strings.ToUpper(c.kind)
		}
	}
	lines := append([][]string{kinds, titles}, g.cells...)
	widths := make([]int, len(g.columns))
	for _, line := range lines {
		for i, cell := range line {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var b strings.Builder
	for _, line := range lines {
		text := ""
		for i, cell := range line {
			if kinds[i] != "" {
				text += "| "
			}
			if g.columns[i].number {
				text += fmt.Sprintf("%*s  ", widths[i], cell)
			} else {
				text += fmt.Sprintf("%-*s  ", widths[i], cell)
			}
		}
		b.WriteString(strings.TrimRight(text, " ") + "\n")
	}
	return b.String()
}

var markdownEscaper = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "<", `\<`, "&", `\&`, "[", `\[`, "*", `\*`, "_", `\_`, "`", "\\`", "#", `\#`, "~", `\~`)

func (g grid) markdown() string {
	var rule []string
	for _, c := range g.columns {
		if c.number {
			rule = append(rule, "--:")
		} else {
			rule = append(rule, "---")
		}
	}
	var b strings.Builder
	for _, line := range append([][]string{g.withTitles()[0], rule}, g.cells...) {
		for _, cell := range line {
			b.WriteString("| " + markdownEscaper.Replace(cell) + " ")
		}
		b.WriteString("|\n")
	}
	return b.String()
}
