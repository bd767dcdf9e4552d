package resource

import (
	"encoding/binary"
	"sync"

	"github.com/onepass/onepass/internal/mathx"
)

// This file converts rows of RGBA8 pixels between straight and premultiplied alpha.
// dst and src have the same length, and may be the same slice. dst is never read,
// because staging memory can be uncached.

const (
	alphaMask     = 0xff000000
	alphaPairMask = alphaMask<<32 | alphaMask
	// evenBytes selects the red and blue of two pixels, each in a 16-bit lane.
	evenBytes = 0x00ff00ff00ff00ff
)

var littleEndian = binary.LittleEndian

// isOpaque reports whether every pixel has an alpha of 255.
func isOpaque(row []byte) bool {
	for ; len(row) >= 64; row = row[64:] {
		block := (*[64]byte)(row)
		first := littleEndian.Uint64(block[0:]) & littleEndian.Uint64(block[8:]) & littleEndian.Uint64(block[16:]) & littleEndian.Uint64(block[24:])
		second := littleEndian.Uint64(block[32:]) & littleEndian.Uint64(block[40:]) & littleEndian.Uint64(block[48:]) & littleEndian.Uint64(block[56:])
		if first&second&alphaPairMask != alphaPairMask {
			return false
		}
	}
	for ; len(row) >= 4; row = row[4:] {
		if row[3] != 255 {
			return false
		}
	}
	return true
}

// premultiplyRow multiplies each channel by alpha/255, rounded to nearest.
func premultiplyRow(dst, src []byte) {
	const lanes, half = 0x00ff00ff00ff, 0x008000800080
	for len(src) >= 4 && len(dst) >= 4 {
		pixel := uint64(littleEndian.Uint32(src))
		// Red, blue and green go in 16-bit lanes, so one multiplication serves all.
		product := (pixel|pixel<<24)&lanes*(pixel>>24) + half
		quotient := (product + product>>8&lanes) >> 8 & lanes
		littleEndian.PutUint32(dst, uint32(quotient|quotient>>24|pixel&alphaMask))
		dst, src = dst[4:], src[4:]
	}
}

// clampRow lowers any channel of a premultiplied row that exceeds its alpha.
func clampRow(row []byte) {
	if len(row)%8 == 0 && isValidPremultiplied(row) {
		return
	}
	for ; len(row) >= 4; row = row[4:] {
		row[0], row[1], row[2] = min(row[0], row[3]), min(row[1], row[3]), min(row[2], row[3])
	}
}

// isValidPremultiplied checks two pixels at a time that no channel exceeds alpha.
func isValidPremultiplied(row []byte) bool {
	const borrowBits = 0x0100010001000100
	remaining := uint64(borrowBits)
	for ; len(row) >= 8; row = row[8:] {
		pair := littleEndian.Uint64(row)
		alphas := pair&alphaPairMask>>24*0x10001 | borrowBits
		remaining &= (alphas - pair&evenBytes) & (alphas - pair>>8&evenBytes)
	}
	return remaining == borrowBits
}

// channelTable maps an alpha and a colour channel to a new channel value.
type channelTable [256][256]uint8

func newChannelTable(convert func(alpha, value int) uint8) func() *channelTable {
	return sync.OnceValue(func() *channelTable {
		table := new(channelTable)
		for alpha := 1; alpha < 256; alpha++ {
			for value := range 256 {
				table[alpha][value] = convert(alpha, value)
			}
		}
		return table
	})
}

var (
	getUnpremultiplyTable = newChannelTable(func(alpha, value int) uint8 {
		return uint8((min(value, alpha)*255 + alpha/2) / alpha)
	})
	// getLinearPremultiplyTable premultiplies sRGB values in linear light.
	getLinearPremultiplyTable = newChannelTable(func(alpha, value int) uint8 {
		return mathx.ToUnorm8(mathx.EncodeSRGB(mathx.DecodeSRGB8(uint8(value)) * float32(alpha) / 255))
	})
)

func (t *channelTable) convertRow(dst, src []byte) {
	for len(src) >= 4 && len(dst) >= 4 {
		values := &t[src[3]]
		*(*[4]byte)(dst) = [4]byte{values[src[0]], values[src[1]], values[src[2]], src[3]}
		dst, src = dst[4:], src[4:]
	}
}

// getRelinearizeTable turns premultiplied sRGB values into ones that are premultiplied in linear light.
var getRelinearizeTable = newChannelTable(func(alpha, value int) uint8 {
	return getLinearPremultiplyTable()[alpha][getUnpremultiplyTable()[alpha][value]]
})
