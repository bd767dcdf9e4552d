package main

import (
	"image"
	"image/color"
	"math"

	"github.com/onepass/onepass/draw"
)

var (
	nearBlack = draw.RGB(14, 12, 28)
	deep      = draw.RGB(34, 30, 58)
	stone     = draw.RGB(66, 58, 98)
	dust      = draw.RGB(122, 110, 156)
	pale      = draw.RGB(232, 230, 244)
	moss      = draw.RGB(44, 140, 116)
	green     = draw.RGB(126, 224, 110)
	cyan      = draw.RGB(96, 232, 255)
	blue      = draw.RGB(48, 132, 226)
	denim     = draw.RGB(84, 110, 250) // the hero's alone
	red       = draw.RGB(238, 66, 84)
	orange    = draw.RGB(255, 124, 40)
	amber     = draw.RGB(255, 186, 72) // the selected item's alone
	gold      = draw.RGB(255, 218, 96)

	palette = map[byte]draw.Color{
		'k': nearBlack, 'd': dust, 'w': pale, 'm': moss, 'g': green, 'c': cyan, 'b': blue, 'j': denim, 'r': red,
		'o': orange, 'y': gold, 's': stone, 'f': draw.RGB(255, 196, 160), 'n': draw.RGB(134, 82, 58),
	}
)

// sprite is a tile's index in the sheet.
type sprite int

const (
	spriteHero sprite = iota
	spriteStride
	spriteSlime
	spriteGem
	spriteHeart
	spriteTorch
	spriteExit
	spriteMoss
	spriteStalactite
	spriteMushroom
	spriteLava // this and the rest are procedural
	spriteRock
	rockKinds = 4
)

var spriteRows = [tile]string{
	"....yyyy.... ....yyyy.... ............ ............ ............ ......o..... ...dddddd... gggmggggmggg .ssssss.sss. ............",
	"...yyyyyww.. ...yyyyyww.. ............ ....cccc.... ............ .....oo..... ..ddwwwwdd.. mgmmmgmmmmgm .sdsss..sds. ............",
	"..oyyyyyww.. ..oyyyyyww.. ............ ...cwwccb... ..rrr.rrr... .....oyo.... .ddwwwwwwdd. mm.mmmm.mmmm ..sdss...s.. ............",
	"...nfffff... ...nfffff... ............ ..cwwcccbb.. .rwwrrrrrr.. ....oyyo.... .dwwwwwwwwd. m...mm...m.. ..sds....s.. ............",
	"...nffkfk... ...nffkfk... ....gggg.... ..cccccbbb.. .rwrrrrrrr.. ....oywyo... .dwwwwwwwwd. ....m....... ..sss....... ............",
	"...fffffff.. .r.fffffff.. ..gggwgggg.. ..bcccbbbb.. .rrrrrrrrr.. .....ywy.... .dwwwwwwwwd. ............ ...ss....... ............",
	"..rrrrrrr... ..rrrrrrr... .gggwgggggg. ...bccbbb... ..rrrrrrr... ....ddddd... .dwwwyywwwd. ............ ...ss....... ...ccc......",
	"..rjjjjjj... ..fjjjjjjf.. .ggggkggkgg. ....bcbb.... ...rrrrr.... .....nnn.... .dwwyyyywwd. ............ ...s........ ..cwccc.....",
	"..fjjjjjjf.. ...jjjjjj... gggggkggkggg .....bb..... ....rrr..... ......n..... .dwyyyyyywd. ............ ...s........ ..bbbbb..c..",
	"...jjjjjj... ..jjjjjjjj.. gggggggggggg ............ .....r...... ......n..... .dyyyyyyyyd. ............ ............ ....w...bcb.",
	"...jj..jj... .njj....jjn. mggggggggggm ............ ............ ......n..... .dyyyyyyyyd. ............ ............ ....w....w..",
	"...nnn.nnn.. .nn......nn. .mmmmmmmmmm. ............ ............ .....nnn.... ddgggggggggd ............ ............ ....w....w..",
}

// hashNoise returns a deterministic pseudo-random number from 0 to 1 for each position.
func hashNoise(x, y int) float32 {
	h := uint32(x)*0x9e3779b1 + uint32(y)*0x85ebca77
	h = (h ^ h>>15) * 0x2c1b3c6d
	return float32((h^h>>13)&0xffff) / 0x10000
}

func sin(radians float32) float32 { return float32(math.Sin(float64(radians))) }

// getSheetPixel paints the sheet, which is one row of tiles.
func getSheetPixel(x, y int) color.Color {
	switch s := sprite(x / tile); {
	case s < spriteLava:
		return palette[spriteRows[y][x+int(s)]]
	case s == spriteLava:
		return orange.Lerp(red, 0.45+0.35*sin(float32(y)*math.Pi/3+sin(float32(x)*math.Pi/6)))
	}
	course := y / 4
	along := x + 3*course
	shade := stone.Lerp(dust, 0.35*hashNoise(along/6, course)+0.08*hashNoise(x, y))
	if y%4 == 3 || along%6 == 0 {
		return shade.Lerp(deep, 0.6)
	}
	return shade
}

// getGlowPixel returns a radial falloff with a diameter of glowSize.
func getGlowPixel(x, y int) color.Color {
	near := max(0, 1-float32(math.Hypot(float64(x)+0.5-glowSize/2, float64(y)+0.5-glowSize/2))/(glowSize/2))
	return draw.White.Faded(near * near)
}

const glowSize = 64

// newIcon is the gem, enlarged.
func newIcon() image.Image {
	const zoom = 4
	img := image.NewNRGBA(image.Rect(0, 0, zoom*tile, zoom*tile))
	for y := range zoom * tile {
		for x := range zoom * tile {
			img.Set(x, y, getSheetPixel(int(spriteGem)*tile+x/zoom, y/zoom))
		}
	}
	return img
}
