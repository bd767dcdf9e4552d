package widget

import (
	"slices"

	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// TextField reports whether the user changed the text.
func (p *Panel) TextField(label string, text *string) bool {
	previous := *text
	r := p.allocateLabelledRect(label, rowHeight)
	textArea := insetForText(r)
	p.fieldRects = append(p.fieldRects, r)
	w := p.addFocusable(fieldKind, r)
	// A mouse selects while it is pressed. A finger may be scrolling, so only its tap counts.
	pointing := w.clicked || w.active && !p.pointer.isTouch
	if w.active && p.pointer.pressed && p.editor.field == w.id && p.keyboard.textInputActive {
		w.focused = true // a press clears the focus, but must not end this edit
	}
	if w.entered || !w.focused && (w.clicked || pointing && p.pointer.pressed) {
		p.editor = editor{field: w.id, editState: editState{text: previous, caret: len(previous), anchor: len(previous)}}
		w.focused = true
	}
	if w.focused {
		p.keyboard.focus, p.keyboard.captured = w.id, true
		p.setTextInput(true)
		p.editor.load(previous)
		if pointing {
			p.selectWithPointer(w.x - textArea.X)
		}
		p.takeEditingKeys(&w)
		*text = p.editor.text
	}

	if w.focused {
		p.drawFocusRing(w, r)
		p.drawBox(r, cornerRadius, fieldColor)
		p.drawEditor(textArea, p.composition)
	} else {
		p.drawBox(r, cornerRadius, p.getStateColor(w, fieldColor))
		p.drawText(*text, textArea, alignLeft, TextColor)
	}
	return *text != previous
}

// selectWithPointer moves the caret to x, measured from the first visible character.
func (p *Panel) selectWithPointer(x float32) {
	const halfCharacter = TextSize / 4
	e, ptr := &p.editor, &p.pointer
	isDrag := !ptr.pressed && !ptr.isTouch
	if isDrag && !ptr.dragging {
		return
	}
	ptr.dragCaptured = true
	offsets := findBoundaries(e.text)
	offset := offsets.findPrevious(e.start + p.countFittingBytes(e.text[e.start:], x+halfCharacter) + 1)
	if x < 0 {
		offset = offsets.findPrevious(e.start) // scrolls left
	}
	e.moveCaret(offset, isDrag || ptr.shift)
}

func (p *Panel) takeEditingKeys(w *control) {
	for event, ok := p.takeKey(w); ok; event, ok = p.takeKey(w) {
		if p.editor.handleEvent(event, p.host) {
			p.keyboard.focus, w.focused = id{}, false
		}
	}
}

// isOverField reports whether a text field of the previous frame is visible at x, y.
func (c *Context) isOverField(x, y float32) bool {
	p := c.findPanelAt(x, y)
	return p != nil && slices.ContainsFunc(p.fieldRects, func(r Rect) bool {
		return contains(p.getViewport(), x-p.rect.X, y-p.rect.Y) && contains(r, x-p.rect.X, y-p.rect.Y+p.scroll)
	})
}

// drawEditor draws the editor's text, caret and selection. An IME's composition is
// drawn in place of the selection.
func (p *Panel) drawEditor(textArea Rect, composing input.Composition) {
	e := &p.editor
	text, caret := e.text, e.caret
	from, to := e.selection()
	if composing.Text != "" {
		text = text[:from] + composing.Text + text[to:]
		caret, to = from+composing.Caret, from+len(composing.Text)
	}
	p.scrollToCaret(text, caret, textArea.W)
	shown := text[e.start:]
	shown = shown[:p.countFittingBytes(shown, textArea.W)]
	xOf := func(index int) float32 {
		return textArea.X + p.host.TextWidth(shown[:min(max(index-e.start, 0), len(shown))])
	}

	line := Rect{X: xOf(caret), Y: textArea.Y + 5, W: 1.5, H: textArea.H - 10}
	switch {
	case composing.Text != "":
		p.drawBox(Rect{X: xOf(from), Y: line.Y + line.H, W: xOf(to) - xOf(from), H: 1}, 0, TextColor)
	case from < to:
		p.drawBox(Rect{X: xOf(from), Y: line.Y, W: xOf(to) - xOf(from), H: line.H}, 0, accentColor)
	}
	p.drawTextRun(shown, textArea.X, textArea, TextColor)
	p.drawBox(line, 0, focusColor)
	p.host.SetTextCaret((p.rect.X+line.X)*p.scale, (p.rect.Y+line.Y-p.scroll)*p.scale, line.H*p.scale)
}

// scrollToCaret scrolls the text by the least amount that makes the caret visible.
func (p *Panel) scrollToCaret(text string, caret int, width float32) {
	e := &p.editor
	fits := func(start, end int) bool { return p.countFittingBytes(text[start:end], width) == end-start }
	e.start = findRuneStart(text, min(e.start, caret))
	if !fits(e.start, caret) {
		e.start = caret
	} else if !fits(e.start, len(text)) {
		return
	}
	end := caret
	if fits(e.start, len(text)) {
		end = len(text)
	}
	for e.start > 0 && fits(findRuneStart(text, e.start-1), end) {
		e.start = findRuneStart(text, e.start-1)
	}
}
