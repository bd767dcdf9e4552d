package widget

// Button reports whether it was pressed.
func (p *Panel) Button(label string) bool {
	r := p.allocateRect(rowHeight)
	w := p.addFocusable(buttonKind, r)
	activated := p.takeActivation(&w)
	p.drawFocusRing(w, r)
	p.drawBox(r, cornerRadius, p.getStateColor(w, controlColor))
	p.drawText(label, insetForText(r), alignCenter, TextColor)
	return activated
}

// Checkbox reports whether the user changed it.
func (p *Panel) Checkbox(label string, on *bool) bool {
	const boxSize = 18
	r := p.allocateRect(rowHeight)
	w := p.addFocusable(checkboxKind, r)
	changed := p.takeActivation(&w)
	*on = *on != changed

	mark := Rect{X: r.X, Y: r.Y + (r.H-boxSize)/2, W: min(boxSize, r.W), H: boxSize}
	p.drawFocusRing(w, mark)
	if *on {
		p.drawBox(mark, cornerRadius, p.getStateColor(w, accentColor))
		p.drawLine(mark.X+4.5, mark.Y+9.5, mark.X+7.5, mark.Y+12.5, TextColor)
		p.drawLine(mark.X+7.5, mark.Y+12.5, mark.X+13.5, mark.Y+5.5, TextColor)
	} else {
		p.drawBox(mark, cornerRadius, p.getStateColor(w, controlColor))
	}
	p.drawText(label, Rect{X: r.X + boxSize + textInset, Y: r.Y, W: r.W - boxSize - textInset, H: r.H}, alignLeft, TextColor)
	return changed
}

// Choice shows all options as a segmented control, and reports whether the user changed the selection.
func (p *Panel) Choice(label string, chosen *int, options []string) bool {
	if len(options) == 0 {
		return false
	}
	previous := *chosen
	columns := p.countChoiceColumns(p.getNextWidth()-p.getLabelWidth(label), options)
	rows := (len(options) + columns - 1) / columns
	r := p.allocateLabelledRect(label, float32(rows)*rowHeight)
	w := p.addFocusable(choiceKind, r)
	p.takeSelectionKeys(&w, chosen, len(options), len(options))
	width := r.W / float32(columns)
	cell := func(i int) Rect {
		return Rect{X: r.X + float32(i%columns)*width, Y: r.Y + float32(i/columns)*rowHeight, W: width, H: rowHeight}
	}
	for i := range options {
		if w.clicked && contains(cell(i), w.x, w.y) {
			*chosen = i
		}
	}

	p.drawFocusRing(w, r)
	p.drawBox(r, cornerRadius, fieldColor)
	for i, option := range options {
		face, textColor := cell(i).Inset(2), DimTextColor
		if i == *chosen {
			textColor = TextColor
			p.drawBox(face, cornerRadius-1, accentColor)
		} else if w.hovered && contains(cell(i), w.x, w.y) {
			p.drawBox(face, cornerRadius-1, panelColor)
		}
		p.drawText(option, face.Inset(2), alignCenter, textColor)
	}
	return *chosen != previous
}

// countChoiceColumns returns the number of columns that fits width and balances the rows.
func (p *Panel) countChoiceColumns(width float32, options []string) int {
	var widest float32
	for _, option := range options {
		widest = max(widest, p.host.TextWidth(option))
	}
	maxValue := clamp(int(width/(widest+8)), 1, len(options))
	rows := (len(options) + maxValue - 1) / maxValue
	return (len(options) + rows - 1) / rows
}
