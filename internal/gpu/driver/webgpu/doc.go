// Package webgpu is the back end for browsers: WebGPU on a canvas, with the
// page's events.
//
// Calls from Go into JavaScript are slow, so the scripts in this directory make the
// WebGPU calls. A frame's commands cross the boundary as one array of 32-bit words,
// and its events as another.
package webgpu
