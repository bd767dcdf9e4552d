package builtin

import _ "embed"

//go:embed wgsl.pack
var wgslPack []byte

var embeddedPacks = [][]byte{wgslPack}
