package imagefile

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"slices"
	"strings"
	"testing"
)

// encodeGIFControl returns a graphic control extension that makes index 3 transparent.
func encodeGIFControl(disposal, hundredths int) string {
	return "!\xf9\x04" + encodeLittle(1, disposal<<2|1) + encodeLittle(2, hundredths) + "\x03\x00"
}

// formatFrames decodes an animation, and writes red, blue and transparent pixels as R, B and a period.
func formatFrames(data []byte) (frames []string, delays []float32, plays int, err error) {
	plays, err = DecodeFrames(data, func(img image.Image, seconds float32) error {
		names, pixels := map[color.NRGBA]string{{255, 0, 0, 255}: "R", {0, 0, 255, 255}: "B", {}: "."}, ""
		for p := range slices.Chunk(Straight(img).Pix, 4) {
			pixels += names[color.NRGBA{p[0], p[1], p[2], p[3]}]
		}
		frames, delays = append(frames, pixels), append(delays, seconds)
		return nil
	})
	return frames, delays, plays, err
}

func encodeDisposalGIF(disposal int) []byte {
	return encodeGIF(4, 1, encodeGIFFrame(image.Rect(0, 0, 3, 1), 0, 0, 0, 0)+
		encodeGIFControl(disposal, 0)+encodeGIFFrame(image.Rect(1, 0, 4, 1), 0, 1, 3, 1)+
		encodeGIFFrame(image.Rect(0, 0, 1, 1), 0, 1)+";")
}

func TestGIFDisposal(t *testing.T) {
	full := encodeGIFFrame(image.Rect(0, 0, 2, 1), 0, 0, 0)
	for name, c := range map[string]struct {
		file     []byte
		expected string
	}{
		"unspecified":     {encodeDisposalGIF(0), "RRR. RBRB BBRB"},
		"keep":            {encodeDisposalGIF(1), "RRR. RBRB BBRB"},
		"clear":           {encodeDisposalGIF(2), "RRR. RBRB B..."},
		"restore":         {encodeDisposalGIF(3), "RRR. RBRB BRR."},
		"old restore":     {encodeDisposalGIF(4), "RRR. RBRB BRR."},
		"restore first":   {encodeGIF(2, 1, encodeGIFControl(3, 0)+full+encodeGIFFrame(image.Rect(0, 0, 1, 1), 0, 1)), "RR B."},
		"past the edge":   {encodeGIF(2, 1, full+encodeGIFControl(2, 0)+encodeGIFFrame(image.Rect(1, 0, 3, 2), 0, 1, 0, 0, 0)+encodeGIFFrame(image.Rect(9, 9, 10, 10), 0, 1)), "RR RB R."},
		"junk at the end": {encodeGIF(2, 1, full+";"+full), "RR"},
	} {
		if frames, _, _, err := formatFrames(c.file); err != nil || strings.Join(frames, " ") != c.expected {
			t.Errorf("%s: %q and %v, expected %q", name, frames, err, c.expected)
		}
	}
}

func TestGIFTimingAndLocalPalettes(t *testing.T) {
	one := func(c color.Color) *image.Paletted {
		return image.NewPaletted(image.Rect(0, 0, 1, 1), color.Palette{c})
	}
	red, blue := one(color.RGBA{255, 0, 0, 255}), one(color.RGBA{0, 0, 255, 255})
	for loops, expected := range map[int]int{-1: 1, 0: 0, 2: 3} {
		var file bytes.Buffer
		must(0, gif.EncodeAll(&file, &gif.GIF{Image: []*image.Paletted{red, blue, blue, red}, Delay: []int{0, 1, 2, 300}, LoopCount: loops}))
		frames, delays, plays, err := formatFrames(file.Bytes())
		if err != nil || plays != expected || strings.Join(frames, "") != "RBBR" || !slices.Equal(delays, []float32{0.1, 0.1, 0.02, 3}) {
			t.Errorf("%d loops: %q for %v, %d times, and %v", loops, frames, delays, plays, err)
		}
	}
}

func TestAnimationErrorsNameTheCause(t *testing.T) {
	dot := encodeGIFFrame(image.Rect(0, 0, 1, 1), 0, 0)
	good := encodeDisposalGIF(1)
	for _, c := range []struct {
		cause string
		file  []byte
	}{
		{"truncated GIF image: frame 3", good[:len(good)-4]},
		{"frame 2: its pixels have 9 bits", encodeGIF(1, 1, dot+dot[:10]+"\x09\x00;")},
		{"no frames", encodeGIF(1, 1, ";")},
		{"exceed the limit", encodeGIF(8192, 8192, strings.Repeat(dot, 3))},
		{"exceed the limit", encodeGIF(1, 1, strings.Repeat(dot, maxFrames+1))},
		{"exceed the limit", encodeGIF(1, 1, dot+encodeGIFFrame(image.Rect(0, 0, 65535, 65535), 0, 0))},
	} {
		if _, _, _, err := formatFrames(c.file); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("got %v, expected an error with %q", err, c.cause)
		}
	}
}

func FuzzFrames(f *testing.F) {
	for method := range 4 {
		f.Add(encodeDisposalGIF(method))
		f.Add(encodeDisposalWebP(method, 'r'))
		f.Add(encodeDisposalAPNG(disposal(method), method%2))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if pixels, err := CountPixels(data); err != nil || pixels > 1<<16 {
			return
		}
		var first *image.NRGBA
		_, err := DecodeFrames(data, func(img image.Image, _ float32) error {
			if first == nil {
				first = Straight(img)
			}
			return nil
		})
		if err != nil && strings.Contains(err.Error(), "runtime error") {
			t.Fatal(err)
		}
		// The still image of an APNG need not be a frame, and WebP's keeps the colour of transparent pixels.
		if err == nil && bytes.HasPrefix(data, []byte("GIF8")) && !bytes.Equal(first.Pix, Straight(must(Decode(data))).Pix) {
			t.Error("the first frame is not the still image")
		}
	})
}
