package scene3d

import (
	"encoding/binary"
	"unsafe"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
)

// RemoveToneCurve gives a 3D call a copy of its scene block with no tone curve. It
// returns the curve that the call had, or 0 if it had none and is unchanged.
func RemoveToneCurve(r *record.Recorder, call *record.Call) (tone int32) {
	const offset = int(unsafe.Offsetof(abi.SceneBlock{}.Look) + unsafe.Offsetof(abi.Look{}.Tone))
	for slot := range call.Program.Fragment.Blocks {
		block := &call.Uniforms[shader.FragmentStage][slot]
		if call.Program.Fragment.Blocks[slot].Name != abi.SceneBlockName || len(*block) < offset+4 {
			continue
		}
		if tone = int32(binary.NativeEndian.Uint32((*block)[offset:])); tone != 0 {
			*block = r.CopyBytes(*block)
			clear((*block)[offset:][:4])
		}
	}
	return tone
}
