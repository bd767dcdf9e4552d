package reportpage

import (
	"cmp"
	"slices"
	"strings"
)

// ModelNote explains how modelled figures are computed.
const ModelNote = "Modelled figures are computed from the passes that ran, as a tile GPU would move them. " +
	"They leave out compression, caches, and the textures and vertices that draws read. MB is 10^6 bytes."

// FormatDevice describes the GPU, back end and SDL version in one line.
func FormatDevice(gpu, backend, sdl string) string {
	line := MakePrintable(cmp.Or(gpu, "an unnamed GPU")) + ", " + MakePrintable(backend)
	if sdl == "" {
		return line
	}
	return line + ", SDL " + MakePrintable(sdl)
}

// GetDeviceNotes returns the reasons why that device may save less than the model predicts.
func GetDeviceNotes(gpu, backend string) (notes []string) {
	if backend == "direct3d12" {
		notes = append(notes, "SDL's Direct3D 12 back end ignores DONT_CARE and treats RESOLVE as RESOLVE_AND_STORE, "+
			"so here only fewer passes save time.")
	}
	software := []string{"llvmpipe", "lavapipe", "swiftshader", "basic render"}
	if slices.ContainsFunc(software, func(name string) bool { return strings.Contains(strings.ToLower(gpu), name) }) {
		notes = append(notes, "This is a software driver. It keeps attachments in ordinary memory whatever the ops say, "+
			"so it gains only from fewer passes, or from less drawing.")
	}
	return notes
}
