// Package driver defines the interface of a back end: a GPU, and a window with its
// input events. Each back end is a subpackage.
//
// A Device is used from one goroutine at a time. Devices share no lock that is
// held while waiting for a GPU.
package driver

import (
	"unsafe"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
)

// Config has the parameters for opening a device. The caller has validated them.
type Config struct {
	Backend  string // "" selects the platform's default
	Debug    bool
	Headless bool
	// TimePasses enables SubmitResult.PassTimes.
	TimePasses bool

	Canvas                  string // in a browser, the id of the canvas element
	Title                   string
	Width, Height           int     // in logical units
	Scale                   float32 // 0 to follow the display
	FixedSize, Fullscreen   bool
	Borderless, AlwaysOnTop bool
	InlineComposing         bool
	NoVSync                 bool

	// HostWindow and HostDevice are a host application's objects, which are not destroyed.
	HostWindow, HostDevice unsafe.Pointer
}

// UsesHostObjects reports whether a host application supplies the window or the device.
func (c *Config) UsesHostObjects() bool { return c.HostWindow != nil || c.HostDevice != nil }

// Device is an open back end.
type Device interface {
	GPU
	// Window returns nil if the device is headless.
	Window() Window
	Info() Info
	// Handles returns the native window and device, for a host application.
	Handles() (window, device unsafe.Pointer)
	// TextureHandle returns the native texture. On a back end that has native handles,
	// the handle's address is the TextureID, which is how a host's texture is borrowed.
	TextureHandle(gpu.TextureID) (unsafe.Pointer, error)
	// Close waits for the GPU. Every object must have been freed.
	Close() error
}

// Info identifies a device's GPU, back end and library version.
type Info struct{ GPU, Backend, SDL string }

// Handles of driver objects. 0 is the null handle.
type (
	ProgramID  uintptr
	PipelineID uintptr
	DownloadID uintptr
)

// GPU creates objects and executes commands. It is safe to free an object that
// submitted commands still use.
type GPU interface {
	Caps() *gpu.Caps

	NewTexture(gpu.TextureDesc, gpu.ClearValues) (gpu.TextureID, error)
	FreeTexture(gpu.TextureID)
	NewBuffer(usage gpu.BufferUsage, size int) (gpu.BufferID, error)
	FreeBuffer(gpu.BufferID)
	// NewProgram returns a *CompileError if a retry cannot succeed.
	NewProgram(*shader.Program) (ProgramID, error)
	FreeProgram(ProgramID)
	// NewPipelines returns a result for each description. It compiles them in parallel
	// where the back end allows that.
	NewPipelines([]PipelineDesc) []PipelineResult
	FreePipeline(PipelineID)
	// NewDownload allocates a readback buffer for a Download command of that size. It
	// is reusable after ReadDownload.
	NewDownload(width, height int, format gpu.Format) (DownloadID, error)
	FreeDownload(DownloadID)

	// Stage returns memory that the uploads of the next Submit read from.
	Stage(size int) ([]byte, error)
	// FreeStaging frees the staging memory that Stage retains between submits.
	FreeStaging()

	// AcquireScreen waits for the next swapchain image, which commands refer to as
	// Screen. The size is 0 if no image is available. A Submit must follow.
	AcquireScreen() (width, height int, err error)
	// Submit sends commands to the GPU, and presents the swapchain image if one was
	// acquired. On failure, either no command was executed or the error is a *LostError.
	Submit([]Command) (SubmitResult, error)
	// Wait blocks until at most the given number of submits are in flight.
	Wait(unfinished int) error
	// ReadDownload copies the tightly packed rows of a Download to pixels. A Wait must
	// have observed the completion of its submit.
	ReadDownload(from DownloadID, pixels []byte) error
}

// LostError reports device loss: every later GPU operation fails.
type LostError struct{ Cause error }

func (e *LostError) Error() string {
	return "the GPU device was lost; close it and open another: " + e.Cause.Error()
}

func (e *LostError) Unwrap() error { return e.Cause }

// CompileError reports that the back end rejected a shader.
type CompileError struct{ Cause error }

func (e *CompileError) Error() string { return e.Cause.Error() }

func (e *CompileError) Unwrap() error { return e.Cause }
