//go:build !windows && !darwin && !js

package builtin

import _ "embed"

//go:embed spirv.pack
var spirvPack []byte

var embeddedPacks = [][]byte{spirvPack}
