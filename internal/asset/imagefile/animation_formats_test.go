package imagefile

import (
	"image"
	"slices"
	"strings"
	"testing"
)

func encodeFCTL(x, width, milliseconds int, d disposal, blend int) string {
	return encodeChunk("fcTL", encodeBig(4, 0, width, 1, x, 0)+encodeBig(2, milliseconds, 1000)+encodeBig(1, int(d), blend))
}

func encodeFDAT(indices string) string {
	return encodeChunk("fdAT", encodeBig(4, 0)+compress("\x00"+indices))
}

// encodeAPNG returns a 3x1 file that plays twice, whose palette is red, blue and transparent.
func encodeAPNG(frameCount int, chunks ...string) []byte {
	return encodePNG(encodeIHDR(3, 1, 8, pngIndexed), encodeChunk("acTL", encodeBig(4, frameCount, 2)),
		encodeChunk("PLTE", encodeBig(3, 0xff0000, 0xff, 0)), encodeChunk("tRNS", "\xff\xff\x00"), strings.Join(chunks, ""), endChunk)
}

func encodeDisposalAPNG(d disposal, blend int) []byte {
	return encodeAPNG(3, encodeFCTL(0, 3, 20, disposeNone, 0), encodeIDAT("\x00\x00\x00\x00"),
		encodeFCTL(1, 2, 0, d, blend), encodeFDAT("\x01\x02"), encodeFCTL(0, 1, 500, disposeNone, 0), encodeFDAT("\x01"))
}

func encodeDisposalWebP(flags int, second rune) []byte {
	encodeFrame := func(x, width, milliseconds, flags int, letter rune) string {
		return encodeRIFFChunk("ANMF", encodeLittle(3, x/2, 0, width-1, 0, milliseconds)+encodeLittle(1, flags)+encodeSolidLossless(width, 1, letter))
	}
	return encodeWebP(encodeVP8X(0x12, 3, 1), encodeRIFFChunk("ANIM", encodeLittle(2, 0, 0, 2)),
		encodeFrame(0, 3, 20, 0, 'R'), encodeFrame(2, 1, 0, flags, second), encodeFrame(0, 1, 500, 0, 'B'))
}

func TestAPNGAndWebPAnimations(t *testing.T) {
	for name, c := range map[string]struct {
		file     []byte
		expected string
	}{
		"APNG source":     {encodeDisposalAPNG(disposeNone, 0), "RRR RB. BB."},
		"APNG over":       {encodeDisposalAPNG(disposeNone, 1), "RRR RBR BBR"},
		"APNG background": {encodeDisposalAPNG(disposeBackground, 1), "RRR RBR B.."},
		"APNG previous":   {encodeDisposalAPNG(disposePrevious, 0), "RRR RB. BRR"},
		"APNG with a separate still": {encodeAPNG(3, encodeIDAT("\x00\x01\x01\x01"), encodeFCTL(0, 1, 20, disposeNone, 0), encodeFDAT("\x00"),
			encodeFCTL(1, 1, 0, disposeNone, 0), encodeFDAT("\x00"), encodeFCTL(2, 1, 500, disposeNone, 0), encodeFDAT("\x00")), "R.. RR. RRR"},
		"WebP blend":    {encodeDisposalWebP(0, '.'), "RRR RRR BRR"},
		"WebP no blend": {encodeDisposalWebP(2, '.'), "RRR RR. BR."},
		"WebP dispose":  {encodeDisposalWebP(1, 'B'), "RRR RRB BR."},
	} {
		frames, delays, plays, err := formatFrames(c.file)
		if err != nil || strings.Join(frames, " ") != c.expected || plays != 2 || !slices.Equal(delays, []float32{0.02, 0.1, 0.5}) {
			t.Errorf("%s: got %q with delays %v, %d plays and error %v; expected %q", name, frames, delays, plays, err, c.expected)
		}
	}
}

func TestFramesBlendSourceOver(t *testing.T) {
	canvas := parsePixels("B.r")
	drawFrame(canvas, image.Point{}, parsePixels("rrr"), true)
	if expected := []byte{85, 0, 170, 255, 255, 0, 0, 85, 255, 0, 0, 142}; !slices.Equal(canvas.Pix, expected) {
		t.Errorf("got %v, expected %v", canvas.Pix, expected)
	}
}

func TestEveryFrameIsConvertedOnce(t *testing.T) {
	file := encodeWebP(encodeVP8X(0x32, 3, 1), encodeRIFFChunk("ICCP", p3Profile), animationChunk,
		encodeANMF(0, 0, 2, 1, encodeSolidLossless(2, 1, 'p')), encodeANMF(2, 0, 1, 1, encodeSolidLossless(1, 1, 'p')))
	var last []byte
	must(DecodeFrames(file, func(img image.Image, _ float32) error {
		last = Straight(img).Pix
		return nil
	}))
	if expected := slices.Repeat([]byte{215, 93, 31, 255}, 3); maxDifference(t, last, expected) > 1 {
		t.Errorf("the last frame is %v, expected %v", last, expected)
	}
}

func TestInvalidAPNGAndWebPAnimations(t *testing.T) {
	first := encodeFCTL(0, 3, 20, disposeNone, 0) + encodeIDAT("\x00\x00\x00\x00")
	webp := encodeDisposalWebP(0, 'B')
	for cause, file := range map[string][]byte{
		"1 of 2 frames":       encodeAPNG(2, first),
		"outside the canvas":  encodeAPNG(2, first, encodeFCTL(3, 1, 0, disposeNone, 0), encodeFDAT("\x00")),
		"fdAT chunk has":      encodeAPNG(2, first, encodeFCTL(0, 1, 0, disposeNone, 0), corruptChecksum(encodeFDAT("\x00"))),
		"frame 2: not enough": encodeAPNG(2, first, encodeFCTL(0, 3, 0, disposeNone, 0), encodeFDAT("\x00")),
		"exceed the limit":    encodeWebP(encodeVP8X(2, 8192, 8192), strings.Repeat(encodeANMF(0, 0, 1, 1, encodeSolidLossless(1, 1, 'R')), 3)),
		"truncated WebP":      webp[:len(webp)-24],
	} {
		if _, _, _, err := formatFrames(file); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, expected an error with %q", err, cause)
		}
	}
}
