package widget

import "image/color"

// TextSize is the font size of all text.
const TextSize = 13

const (
	lineHeight         = 17
	rowHeight          = 26
	itemHeight         = 22 // of a list's rows
	titleHeight        = 30
	gap                = 6
	padding            = 12
	textInset          = 7
	cornerRadius       = 5
	panelCornerRadius  = 8
	defaultWidth       = 260
	labelWidthFraction = 0.32 // of a row's width
)

// The colours of text.
var (
	TextColor    = color.NRGBA{232, 235, 244, 255}
	DimTextColor = color.NRGBA{158, 166, 190, 255}
	GoodColor    = color.NRGBA{96, 214, 178, 255}
	WarningColor = color.NRGBA{255, 184, 92, 255}
)

var (
	shadowColor  = color.NRGBA{0, 0, 0, 48}
	borderColor  = color.NRGBA{66, 71, 94, 255}
	panelColor   = color.NRGBA{33, 36, 50, 255}
	fieldColor   = color.NRGBA{21, 23, 33, 255}
	controlColor = color.NRGBA{56, 61, 83, 255}
	accentColor  = color.NRGBA{56, 108, 214, 255}
	focusColor   = color.NRGBA{150, 192, 255, 255}
	plotColor    = color.NRGBA{92, 156, 250, 255}
)

// lighten interpolates c toward white by amount/255.
func lighten(c color.NRGBA, amount int) color.NRGBA {
	lift := func(v uint8) uint8 { return v + uint8((255-int(v))*amount/255) }
	return color.NRGBA{lift(c.R), lift(c.G), lift(c.B), c.A}
}
