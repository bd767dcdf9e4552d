package abi

import "github.com/onepass/onepass/internal/shader"

// versions has the ABI version of each kind of shader. Increment one whenever a
// released bundle of that kind would draw incorrectly with this renderer: when an
// attribute, uniform block or sampler changes its layout or its meaning. Loading
// an older bundle then fails, with the command that migrates it.
var versions = [...]int{shader.Raw: 1, shader.Effect: 1, shader.Mesh: 1}

// GetVersion returns the ABI version that a bundle of the given kind must have.
func GetVersion(kind shader.Kind) int { return versions[kind] }
