package widget

import (
	"slices"
	"strings"
	"unicode"

	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/target"
)

// maxUndoSteps bounds an editor's history.
const maxUndoSteps = 100

// editor is the state of the text field that has, or last had, the focus.
type editor struct {
	field id
	editState
	start int // the byte offset of the first visible character

	undoStack, redoStack []editState
	// typing is set while consecutive characters are merged into one undo step.
	typing bool
}

// editState is a text and its selection, which lies between the byte offsets anchor and caret.
type editState struct {
	text          string
	caret, anchor int
}

// load takes the program's text. If the program changed it, the history is discarded.
func (e *editor) load(text string) {
	if text != e.text {
		e.text, e.undoStack, e.redoStack, e.typing = text, nil, nil, false
	}
	e.caret = findRuneStart(text, min(e.caret, len(text)))
	e.anchor = findRuneStart(text, min(e.anchor, len(text)))
	e.start = findRuneStart(text, min(e.start, len(text)))
}

func (e *editor) selection() (from, to int) { return min(e.anchor, e.caret), max(e.anchor, e.caret) }

func (e *editor) moveCaret(offset int, extendSelection bool) {
	e.caret, e.typing = offset, false
	if !extendSelection {
		e.anchor = offset
	}
}

// replaceRange replaces the bytes between two offsets, and records an undo step.
func (e *editor) replaceRange(from, to int, text string) {
	if from == to && text == "" {
		return
	}
	if !e.typing {
		e.undoStack = slices.Delete(e.undoStack, 0, max(len(e.undoStack)+1-maxUndoSteps, 0))
		e.undoStack = append(e.undoStack, e.editState)
	}
	e.redoStack = nil
	e.text = e.text[:from] + text + e.text[to:]
	e.moveCaret(from+len(text), false)
}

// insertText replaces the selection with text, less its control characters.
func (e *editor) insertText(text string) {
	if text = strings.Map(dropControlCharacter, text); text != "" {
		from, to := e.selection()
		e.replaceRange(from, to, text)
	}
}

func dropControlCharacter(r rune) rune {
	if unicode.IsControl(r) {
		return -1
	}
	return r
}

func (e *editor) typeText(text string) {
	e.insertText(text)
	e.typing = true
}

// deleteTo deletes the selection or, if that is empty, from the caret to offset.
func (e *editor) deleteTo(offset int) {
	from, to := e.selection()
	if from == to {
		from, to = min(from, offset), max(to, offset)
	}
	e.typing = false
	e.replaceRange(from, to, "")
}

// restoreState pops a state from one history stack, and pushes the current state on the other.
func (e *editor) restoreState(from, to *[]editState) {
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, e.editState)
		e.editState, *from = (*from)[last], (*from)[:last]
		e.typing = false
	}
}

// handleEvent applies a key or text event, and reports whether it ends the edit.
func (e *editor) handleEvent(event input.Event, host Host) (done bool) {
	key, modifiers := getLogicalKey(event), event.Logical.Modifiers
	isShortcut := (modifiers.Control || modifiers.Super) && !modifiers.Alt
	switch {
	case event.Text != "":
		e.typeText(event.Text)
	case event.Logical.Character != 0 && !modifiers.Control && !modifiers.Super && !modifiers.Alt:
		e.typeText(string(event.Logical.Character))
	case key == target.KeyEnter:
		return !event.Repeat
	case isShortcut && key == target.KeyA:
		e.moveCaret(0, false)
		e.moveCaret(len(e.text), true)
	case isShortcut && (key == target.KeyC || key == target.KeyInsert):
		e.copySelection(host)
	case isShortcut && key == target.KeyX, !isShortcut && modifiers.Shift && key == target.KeyDelete && e.anchor != e.caret:
		if e.copySelection(host) {
			e.deleteTo(e.caret)
		}
	case isShortcut && key == target.KeyV, modifiers.Shift && key == target.KeyInsert:
		e.paste(host.Clipboard())
	case isShortcut && key == target.KeyZ && !modifiers.Shift:
		e.restoreState(&e.undoStack, &e.redoStack)
	case isShortcut && (key == target.KeyZ || key == target.KeyY):
		e.restoreState(&e.redoStack, &e.undoStack)
	default:
		e.handleEditingKey(key, modifiers)
	}
	return false
}

func (e *editor) copySelection(host Host) (ok bool) {
	from, to := e.selection()
	return from < to && host.SetClipboard(e.text[from:to])
}

func (e *editor) paste(text string) {
	e.typing = false
	e.insertText(strings.NewReplacer("\n", " ", "\t", " ").Replace(strings.TrimRight(text, "\n")))
}

func (e *editor) handleEditingKey(key target.Key, modifiers input.Modifiers) {
	from, to := e.selection()
	collapses := from < to && modifiers == input.Modifiers{}
	switch {
	case key == target.KeyLeft && collapses:
		e.moveCaret(from, false)
	case key == target.KeyRight && collapses:
		e.moveCaret(to, false)
	case key == target.KeyLeft || key == target.KeyRight:
		e.moveCaret(e.findDestination(key == target.KeyRight, modifiers), modifiers.Shift)
	case key == target.KeyHome:
		e.moveCaret(0, modifiers.Shift)
	case key == target.KeyEnd:
		e.moveCaret(len(e.text), modifiers.Shift)
	case key == target.KeyBackspace || key == target.KeyDelete:
		e.deleteTo(e.findDestination(key == target.KeyDelete, modifiers))
	}
}

// findDestination returns the offset one grapheme cluster from the caret; with Control,
// or macOS's Option, one word; and with macOS's Command, the end of the line.
func (e *editor) findDestination(forward bool, modifiers input.Modifiers) int {
	offsets := findBoundaries(e.text)
	step, lineEnd := offsets.findPrevious, 0
	if forward {
		step, lineEnd = offsets.findNext, len(e.text)
	}
	switch {
	case modifiers.Super:
		return lineEnd
	case modifiers.Control || modifiers.Alt:
		return findWordBoundary(e.text, e.caret, step)
	}
	return step(e.caret)
}
