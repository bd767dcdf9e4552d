package fonttest

import "strings"

// SampleBMFont is a BMFont file in the text format, with two pages.
const SampleBMFont = `info face="Some Face" size=-4 charset="" unicode=1 padding=0,0,0,0
common lineHeight=3 base=2 scaleW=4 scaleH=2 pages=2 packed=0
page id=0 file="first page.png"
page id=1 file="second.png"
chars count=3
char id=65 x=0 y=0 width=2 height=2 xoffset=0 yoffset=0 xadvance=3 page=0 chnl=15
char id=8364 x=2 y=0 width=2 height=1 xoffset=1 yoffset=2 xadvance=4 page=1 chnl=15
char id=-1 x=3 y=1 width=1 height=1 xoffset=0 yoffset=1 xadvance=1 page=0 chnl=15
kernings count=1
kerning first=65 second=8364 amount=-2
`

// EditBMFont returns SampleBMFont with pairs of old and new text replaced.
func EditBMFont(pairs ...string) []byte {
	return []byte(strings.NewReplacer(pairs...).Replace(SampleBMFont))
}
