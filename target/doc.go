// Package target is the low-level API under package draw: the device and its window,
// input, and offscreen render targets.
//
// A program with its own vertices and shaders can use it alone. [Frame.Draw] records
// draws to any target in any order, and [Frame.End] gives each target one render pass
// with the cheapest load and store ops that keep the image correct.
//
// # Environment
//
//	ONEPASS_SDL           the SDL3 library file to load
//	ONEPASS_POLICY        overrides DeviceOptions.Policy
//	ONEPASS_POISON        1 turns on DeviceOptions.Poison
//	ONEPASS_DEBUG         1 turns on DeviceOptions.Debug
//	ONEPASS_REPORT        a file for one frame's report: a page if it ends in
//	                      .html, otherwise text; - is standard error
//	ONEPASS_REPORT_FRAME  which frame, from 1; the default is 60
//	ONEPASS_CAPTURE_KEY   a key, such as F12, that captures a frame; see [Device.Capture]
//
// A device that is closed before that frame reports its last one. [Open] fails
// if the file cannot be written.
package target
