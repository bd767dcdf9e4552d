// Package draw is immediate-mode 2D and 3D drawing on SDL3's GPU API, and in a
// browser on WebGPU.
//
// [Run] calls a function for each [Frame]. The function draws on a [Canvas], in
// any order, to the screen or to offscreen targets. onepass batches the draws,
// gives each target one render pass, and chooses its load and store ops.
//
// # Guarantees
//
//   - The pixels are those of running each call at once, in order. A draw sees
//     its source, uniforms and vertices as they were at the call. The exception
//     is a run of 3D draws, which is reordered as [Canvas.Viewed] describes.
//   - A target has one pass, unless it is read and then drawn to again.
//   - A new target is transparent black, and its colour persists until it is cleared.
//     The screen starts each frame black, and depth starts each frame cleared.
//   - Work that no output depends on is culled.
//
// # Errors
//
// Drawing methods return nothing. An invalid call is skipped, and [Frame.End]
// returns the first usage error, with the call's name, file and line. NaN and
// infinite numbers are usage errors. A size of zero or less draws nothing.
//
// # Resources
//
// Images, fonts, meshes, models, targets and shaders need no device: create them
// at any time, on any goroutine. They are uploaded on first use, and are freed
// by Release or after garbage collection.
//
// Loaders take an [io/fs.FS], such as an embed.FS or os.DirFS("assets"), and a
// name inside it like "ships/red.png": not absolute, and with no "./" or "../".
//
// # Batching
//
// Shapes, paths, text and images of up to 512x512 pixels share one draw call,
// whatever their transforms and tints. Many small axis-aligned clips, gradients and
// additive glows share calls too. A new call starts with a change of shader,
// filter, colour matrix or clip path, with most changes of blend, and with a
// larger image or a target as the source. [target.Device.Report] gives the
// reason for each.
package draw
