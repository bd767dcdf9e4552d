package builtin

import _ "embed"

//go:embed msl.pack
var mslPack []byte

var embeddedPacks = [][]byte{mslPack}
