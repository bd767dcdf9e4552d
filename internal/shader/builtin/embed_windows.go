package builtin

import _ "embed"

//go:embed spirv.pack
var spirvPack []byte

//go:embed hlsl.pack
var hlslPack []byte

var embeddedPacks = [][]byte{spirvPack, hlslPack}
