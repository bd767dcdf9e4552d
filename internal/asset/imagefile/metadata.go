package imagefile

import (
	"bytes"
	"compress/zlib"
	"image"
	"image/draw"
	"io"
	"slices"

	"github.com/onepass/onepass/internal/asset/colorspace"
)

// metadata is the part of a file that determines how its pixels are displayed.
// Malformed or unsupported metadata is ignored, as in a browser.
type metadata struct {
	orientation int                   // an Exif value, or 0
	toSRGB      *colorspace.Transform // nil for sRGB
}

// apply returns img in sRGB and in its display orientation. It does not modify img.
func (m metadata) apply(img image.Image) image.Image {
	if m.toSRGB != nil {
		img = convertToSRGB(img, m.toSRGB)
	}
	return applyOrientation(img, m.orientation)
}

// convertToSRGB requires the tightly packed image that a decoder returns.
func convertToSRGB(img image.Image, transform *colorspace.Transform) *image.NRGBA {
	convert16 := func(pixels []byte) *image.NRGBA {
		out := image.NewNRGBA(img.Bounds())
		transform.ConvertRGBA16(out.Pix, pixels)
		return out
	}
	switch m := img.(type) {
	case *image.CMYK:
		out := &image.NRGBA{Pix: slices.Clone(m.Pix), Stride: m.Stride, Rect: m.Rect}
		transform.ConvertCMYK(out.Pix)
		return out
	case *image.NRGBA64:
		return convert16(m.Pix)
	case *image.RGBA64: // image/png returns this type only for opaque pixels
		return convert16(m.Pix)
	case *image.Gray16:
		expanded := image.NewRGBA64(m.Rect)
		draw.Draw(expanded, m.Rect, m, m.Rect.Min, draw.Src)
		return convert16(expanded.Pix)
	}
	out := Straight(img)
	transform.ConvertRGBA(out.Pix)
	return out
}

// parseRGBProfile returns nil if profile is absent, invalid or sRGB.
func parseRGBProfile(profile []byte) *colorspace.Transform {
	if profile == nil {
		return nil
	}
	transform, _ := colorspace.ParseICC(profile, 3)
	return transform
}

func readPNGMetadata(data []byte) metadata {
	chunks := map[string][]byte{}
	for c := range iteratePNGChunks(data) {
		switch c.name {
		case "IHDR", "cICP", "iCCP", "sRGB", "cHRM", "gAMA", "eXIf":
			if chunks[c.name] == nil && !c.isCorrupt() {
				chunks[c.name] = c.body
			}
		}
	}
	return metadata{orientation: parseExif(chunks["eXIf"]).orientation, toSRGB: readPNGColorSpace(chunks)}
}

// readPNGColorSpace uses the first valid one of cICP, iCCP, sRGB, and cHRM with gAMA, as PNG specifies.
func readPNGColorSpace(chunks map[string][]byte) *colorspace.Transform {
	if cicp := chunks["cICP"]; len(cicp) == 4 && cicp[2] == 0 {
		if transform, err := colorspace.FromCICP(cicp[0], cicp[1], cicp[3] != 0); err == nil {
			return transform
		}
	}
	if iccp, header := chunks["iCCP"], chunks["IHDR"]; iccp != nil && len(header) == 13 {
		channelCount := 3
		if header[9] == pngGrey || header[9] == pngGreyAlpha {
			channelCount = 1
		}
		if transform, err := colorspace.ParseICC(decompressPNGProfile(iccp), channelCount); err == nil {
			return transform
		}
	}
	if chunks["sRGB"] != nil {
		return nil
	}
	const unit = 100000
	exponent := 0.0
	if gama := chunks["gAMA"]; len(gama) == 4 && bigEndian.Uint32(gama) != 0 {
		exponent = unit / float64(bigEndian.Uint32(gama))
	}
	chromaticities := colorspace.SRGB
	if in := (cursor{rest: chunks["cHRM"]}); len(in.rest) == 32 {
		for _, xy := range []*[2]float64{&chromaticities.White, &chromaticities.Red, &chromaticities.Green, &chromaticities.Blue} {
			xy[0] = float64(in.readBig(4)) / unit
			xy[1] = float64(in.readBig(4)) / unit
		}
	} else if exponent == 0 || exponent == 1 {
		// A gamma of 1 without cHRM marks values that are to be used as stored, as in PngSuite.
		return nil
	}
	transform, _ := colorspace.FromChromaticities(chromaticities, [3]float64{exponent, exponent, exponent})
	return transform
}

// decompressPNGProfile returns the profile in an iCCP chunk, or nil. It stops just after the size limit.
func decompressPNGProfile(body []byte) []byte {
	_, compressed, _ := bytes.Cut(body, []byte{0, 0}) // the name's terminator and the compression method
	reader, err := zlib.NewReader(bytes.NewReader(compressed))
	if err != nil {
		return nil
	}
	profile, err := io.ReadAll(io.LimitReader(reader, colorspace.MaxProfileBytes+1))
	if err != nil {
		return nil
	}
	return profile
}

func readJPEGMetadata(data []byte) metadata {
	var exifData []byte
	var profileChunks [][]byte // each starts with its sequence number and the chunk count
	channelCount := 0
	for s := range iterateJPEGSegments(data) {
		if s.marker == startOfScan {
			break
		}
		switch {
		case s.marker == exifSegment && exifData == nil && bytes.HasPrefix(s.body, []byte(exifPrefix)):
			exifData = s.body
		case s.marker == iccSegment && len(profileChunks) < 255:
			if chunk, ok := bytes.CutPrefix(s.body, []byte("ICC_PROFILE\x00")); ok && len(chunk) >= 2 {
				profileChunks = append(profileChunks, chunk)
			}
		case isFrame(s.marker) && channelCount == 0 && len(s.body) > 5:
			channelCount = int(s.body[5])
		}
	}
	tags := parseExif(exifData)
	m := metadata{orientation: tags.orientation}
	var err error
	m.toSRGB, err = colorspace.ParseICC(joinJPEGProfile(profileChunks), channelCount)
	if err != nil && tags.isAdobeRGB && channelCount == 3 {
		const exponent = colorspace.AdobeRGBExponent
		m.toSRGB, _ = colorspace.FromChromaticities(colorspace.AdobeRGB, [3]float64{exponent, exponent, exponent})
	}
	return m
}

// joinJPEGProfile concatenates chunks in the order of their sequence numbers. It returns nil if one is missing.
func joinJPEGProfile(chunks [][]byte) (profile []byte) {
	slices.SortStableFunc(chunks, func(a, b []byte) int { return int(a[0]) - int(b[0]) })
	chunks = slices.CompactFunc(chunks, func(a, b []byte) bool { return a[0] == b[0] }) // some editors write the profile twice
	for _, chunk := range chunks {
		if int(chunk[1]) > len(chunks) {
			return nil
		}
		profile = append(profile, chunk[2:]...)
	}
	return profile
}

func readWebPMetadata(data []byte) (m metadata) {
	var profile []byte
	for c := range iterateWebPChunks(data) {
		switch c.name {
		case "ICCP":
			profile = c.body
		case "EXIF":
			m.orientation = parseExif(c.body).orientation
		}
	}
	m.toSRGB = parseRGBProfile(profile)
	return m
}

func readGIFMetadata(data []byte) metadata {
	r := newGIFReader(data)
	_, _ = r.readFrame() // the profile precedes the first frame, whose errors the decoder reports
	return metadata{toSRGB: parseRGBProfile(r.profile)}
}

func readIconMetadata(data []byte) metadata {
	if png, _, _ := readIcon(data); png != nil {
		return readPNGMetadata(png)
	}
	return metadata{}
}

func readBMPMetadata(data []byte) metadata {
	b, err := readBMP(data)
	switch {
	case err != nil:
		return metadata{}
	case b.encoding == bmpPNG:
		return readPNGMetadata(b.pixels)
	case b.encoding == bmpJPEG:
		return readJPEGMetadata(b.pixels)
	}
	return metadata{toSRGB: readBMPColorSpace(data[bmpFileHeaderBytes:])}
}

// readBMPColorSpace reads a version 4 or 5 header at the start of data. A linked profile is not opened.
func readBMPColorSpace(data []byte) *colorspace.Transform {
	const v4HeaderBytes, calibratedRGB, embeddedProfile = 108, 0, 0x4d424544 // "MBED"
	in := cursor{rest: data}
	headerBytes := in.readLittle(4)
	if headerBytes < v4HeaderBytes {
		return nil
	}
	in.readBytes(alphaHeaderBytes - 4)
	spaceType := in.readLittle(4)
	chromaticities := colorspace.SRGB
	for _, xy := range []*[2]float64{&chromaticities.Red, &chromaticities.Green, &chromaticities.Blue} {
		x, y, z := float64(in.readLittle(4)), float64(in.readLittle(4)), float64(in.readLittle(4))
		*xy = [2]float64{x / (x + y + z), y / (x + y + z)}
	}
	var exponents [3]float64
	for i := range exponents {
		exponents[i] = float64(in.readLittle(4)) / (1 << 16)
	}
	switch {
	case spaceType == calibratedRGB && slices.Min(exponents[:]) > 1:
		// Most encoders leave these fields zero, and some write 1 or the inverse exponent for sRGB.
		transform, _ := colorspace.FromChromaticities(chromaticities, exponents)
		return transform
	case spaceType == embeddedProfile && headerBytes == maxHeaderBytes:
		in.readBytes(4) // rendering intent
		offset, length := in.readLittle(4), in.readLittle(4)
		profile := cursor{rest: data}
		profile.readBytes(offset)
		return parseRGBProfile(profile.readBytes(length))
	}
	return nil
}
