package page

import (
	"bytes"
	"cmp"
	"image"
	"image/draw"
	"image/png"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// Viewport is the emulated screen of a page.
type Viewport struct {
	Width, Height int     // in CSS pixels; zero means 800x600
	PixelRatio    float64 // zero means 1
	Phone         bool    // a touch screen, which lays the page out by its viewport tag
}

// Resize changes the viewport, as resizing a window or rotating a phone does.
func (p *Page) Resize(to Viewport) error {
	err := sendCommand(p, "resizing", emulation.SetDeviceMetricsOverride, emulation.SetDeviceMetricsOverrideParams{
		Width:             int64(cmp.Or(to.Width, 800)),
		Height:            int64(cmp.Or(to.Height, 600)),
		DeviceScaleFactor: cmp.Or(to.PixelRatio, 1),
		Mobile:            to.Phone,
	})
	if err != nil {
		return err
	}
	touch := emulation.SetTouchEmulationEnabledParams{Enabled: to.Phone, MaxTouchPoints: 10}
	return sendCommand(p, "resizing", emulation.SetTouchEmulationEnabled, touch)
}

// Screenshot returns what the viewport shows, in device pixels.
func (p *Page) Screenshot() (*image.RGBA, error) {
	file, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	if err != nil {
		return nil, p.wrapError("taking a screenshot", err)
	}
	decoded, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, p.wrapError("decoding a screenshot", err)
	}
	img := image.NewRGBA(decoded.Bounds())
	draw.Draw(img, img.Rect, decoded, img.Rect.Min, draw.Src)
	return img, nil
}
