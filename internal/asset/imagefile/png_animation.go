package imagefile

import (
	"cmp"
	"fmt"
	"image"
	"io"
	"slices"
)

// An apngFrame contains an fcTL chunk and the compressed pixels that follow it.
type apngFrame struct {
	frame
	blend      bool
	compressed []byte
}

// readPNGAnimation returns no frames unless data is an APNG.
func readPNGAnimation(data []byte) (animation, error) {
	header, err := readPNGHeader(data)
	if err != nil {
		return animation{}, err
	}
	a := animation{canvas: header.size}
	var frames []*apngFrame
	paletteChunks := map[string][]byte{}
	declaredCount := 0
	for c := range iteratePNGChunks(data) {
		in := cursor{rest: c.body}
		switch {
		case len(frames) > maxFrames:
		case c.name == "acTL" && declaredCount == 0 && !c.isCorrupt():
			declaredCount, a.plays = in.readBig(4), in.readBig(4)
		case (c.name == "PLTE" || c.name == "tRNS") && paletteChunks[c.name] == nil && !c.isCorrupt():
			paletteChunks[c.name] = c.body[:min(len(c.body), 3*256)]
		case declaredCount == 0 || c.name != "fcTL" && c.name != "fdAT" && c.name != "IDAT":
		case c.isCorrupt():
			return a, fmt.Errorf("its %s chunk has the wrong checksum", c.name)
		case c.name == "fcTL":
			f, err := readFrameControl(&in, a.canvas)
			if err != nil {
				return a, fmt.Errorf("frame %d: %w", len(frames)+1, err)
			}
			frames = append(frames, f)
		case len(frames) > 0: // an IDAT before the first fcTL is not part of the animation
			if c.name == "fdAT" {
				in.readBytes(4) // sequence number
			}
			last := frames[len(frames)-1]
			last.compressed = append(last.compressed, in.rest...)
		}
	}
	if len(frames) < min(declaredCount, maxFrames+1) {
		return a, fmt.Errorf("it has %d of %d frames: %w", len(frames), declaredCount, io.ErrUnexpectedEOF)
	}
	for _, f := range frames {
		f.drawOn = func(canvas *image.NRGBA) error {
			img, err := decodePNG(f.encodeStill(header, paletteChunks))
			if err == nil {
				drawFrame(canvas, f.bounds.Min, img, f.blend)
			}
			return err
		}
		a.frames = append(a.frames, f.frame)
	}
	return a, nil
}

func readFrameControl(in *cursor, canvas image.Point) (*apngFrame, error) {
	in.readBytes(4) // sequence number
	size := image.Pt(in.readBig(4), in.readBig(4))
	origin := image.Pt(in.readBig(4), in.readBig(4))
	numerator, denominator := in.readBig(2), in.readBig(2)
	f := &apngFrame{frame: frame{
		bounds:   image.Rectangle{Min: origin, Max: origin.Add(size)},
		seconds:  float32(numerator) / float32(cmp.Or(denominator, 100)),
		disposal: disposal(in.readByte()), // APNG's values are the same
	}}
	f.blend = in.readByte() != 0
	if in.truncated {
		return nil, io.ErrUnexpectedEOF
	}
	if f.bounds.Empty() || !f.bounds.In(image.Rectangle{Max: canvas}) {
		return nil, fmt.Errorf("its rectangle %v is empty or outside the canvas of %v", f.bounds, canvas)
	}
	return f, nil
}

// encodeStill returns the frame as a PNG file.
func (f *apngFrame) encodeStill(header pngHeader, paletteChunks map[string][]byte) []byte {
	ihdr := slices.Clone(header.chunk.body)
	bigEndian.PutUint32(ihdr, uint32(f.bounds.Dx()))
	bigEndian.PutUint32(ihdr[4:], uint32(f.bounds.Dy()))
	return encodePNGFile(ihdr, paletteChunks["PLTE"], paletteChunks["tRNS"], f.compressed)
}
