package target_test

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// hostLibraryVariable tells the child process which copy of SDL to load.
const hostLibraryVariable = "ONEPASS_TEST_HOST_SDL"

func mappedSDLs(t testing.TB) (paths []string) {
	maps, err := os.ReadFile("/proc/self/maps")
	Must(t, err)
	for line := range strings.Lines(string(maps)) {
		if i := strings.IndexByte(line, '/'); i >= 0 && strings.HasPrefix(filepath.Base(line[i:]), "libSDL3.") {
			paths = append(paths, strings.TrimSpace(line[i:]))
		}
	}
	return slices.Compact(paths)
}

// The host runs in a child process, because this one has already loaded SDL.
func TestBesideAHost(t *testing.T) {
	if library := os.Getenv(hostLibraryVariable); library != "" {
		runHost(t, library)
		return
	}
	headless(t)
	library, err := os.ReadFile(mappedSDLs(t)[0])
	Must(t, err)
	dir, err := filepath.EvalSymlinks(t.TempDir())
	Must(t, err)
	copied := filepath.Join(dir, "libSDL3.so.0")
	Must(t, os.WriteFile(copied, library, 0o700))
	child := exec.Command(os.Args[0], "-test.run=^TestBesideAHost$", "-test.v")
	// The copy may depend on libraries that are beside the original.
	searchPath := strings.Trim(os.Getenv("LD_LIBRARY_PATH")+":"+filepath.Dir(mappedSDLs(t)[0]), ":")
	child.Env = append(os.Environ(), hostLibraryVariable+"="+copied, "LD_LIBRARY_PATH="+searchPath)
	if out, err := child.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS: TestBesideAHost") {
		t.Fatalf("the host failed: %v\n%s", err, out)
	}
}

// host calls its own instance of SDL, and shares only struct layouts with onepass.
type host struct {
	t               *testing.T
	library, device uintptr
}

// call takes integers and pointers, as uintptr and unsafe.Pointer.
func (h *host) call(name string, args ...any) uintptr {
	address, err := purego.Dlsym(h.library, "SDL_"+name)
	Must(h.t, err)
	var pinner runtime.Pinner
	defer pinner.Unpin()
	words := make([]uintptr, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case int:
			words[i] = uintptr(arg)
		case unsafe.Pointer:
			pinner.Pin(arg)
			words[i] = uintptr(arg)
		default:
			words[i] = arg.(uintptr)
		}
	}
	result, _, _ := purego.SyscallN(address, words...)
	return result
}

func (h *host) must(name string, args ...any) uintptr {
	h.t.Helper()
	result := h.call(name, args...)
	if returnsPointer := strings.HasPrefix(name, "Create"); returnsPointer && result == 0 || !returnsPointer && uint8(result) == 0 {
		h.t.Fatalf("SDL_%s failed", name)
	}
	return result
}

func ref[T any](value T) unsafe.Pointer { return unsafe.Pointer(&value) }

func (h *host) clear(commands, texture uintptr, c vec4) {
	info := libsdl.ColorTargetInfo{Texture: libsdl.Texture(texture), ClearColor: c, LoadOp: libsdl.LoadOpClear}
	h.call("EndGPURenderPass", h.call("BeginGPURenderPass", commands, ref(info), 1, 0))
	h.must("SubmitGPUCommandBuffer", commands)
}

func (h *host) commands() uintptr { return h.call("AcquireGPUCommandBuffer", h.device) }

func (h *host) download(texture uintptr) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, 8, 8))
	buffer := h.must("CreateGPUTransferBuffer", h.device, ref([3]uint32{uint32(libsdl.Download), uint32(len(img.Pix))}))
	commands := h.commands()
	pass := h.call("BeginGPUCopyPass", commands)
	h.call("DownloadFromGPUTexture", pass, ref(libsdl.TextureRegion{Texture: libsdl.Texture(texture), W: 8, H: 8, D: 1}),
		ref(libsdl.TextureTransferInfo{TransferBuffer: libsdl.TransferBuffer(buffer)}))
	h.call("EndGPUCopyPass", pass)
	h.must("SubmitGPUCommandBuffer", commands)
	h.must("WaitForGPUIdle", h.device)
	copy(img.Pix, unsafe.Slice((*byte)(libsdl.Pointer(h.call("MapGPUTransferBuffer", h.device, buffer, 0))), len(img.Pix)))
	h.call("UnmapGPUTransferBuffer", h.device, buffer)
	h.call("ReleaseGPUTransferBuffer", h.device, buffer)
	return img
}

func (h *host) expectScreen(expected vec4) {
	h.t.Helper()
	h.must("WaitForGPUIdle", h.device)
	WaitUntil(h.t, fmt.Sprint("the window to show ", expected), func() bool {
		return value(TakeScreenshot(h.t, "host").RGBAAt(2, 2)) == expected
	})
}

func runHost(t *testing.T, path string) {
	runtime.LockOSThread()
	UseDisplay(t)
	library, err := purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_GLOBAL)
	Must(t, err)
	h := &host{t: t, library: library}
	const userEvent = 0x8000
	h.must("Init", int(libsdl.Video))
	window := h.must("CreateWindow", ref([5]byte{'h', 'o', 's', 't'}), 32, 16, 0)
	h.device = h.must("CreateGPUDevice", int(libsdl.SPIRV), 1, 0)
	h.must("ClaimWindowForGPUDevice", h.device, window)
	texture := h.must("CreateGPUTexture", h.device, ref(libsdl.TextureCreateInfo{
		Format: libsdl.RGBA8, Usage: libsdl.UsageColor | libsdl.UsageSampler, Width: 8, Height: 8, LayerCountOrDepth: 1, NumLevels: 1,
	}))
	h.must("PushEvent", ref([32]uint32{userEvent}))

	checkUnclaimedWindow(h)
	d := Open(t, target.DeviceOptions{HostWindow: libsdl.Pointer(window), HostDevice: libsdl.Pointer(h.device)})
	if mapped := mappedSDLs(t); !slices.Equal(mapped, []string{path}) {
		t.Errorf("the process has loaded %v, expected only the host's %s", mapped, path)
	}
	if gotWindow, gotDevice := d.Handles(); uintptr(gotWindow) != window || uintptr(gotDevice) != h.device {
		t.Error("Handles are not the host's window and device")
	}
	checkBorrowing(h, d, texture)
	checkTextureHandle(h, d)
	Must(t, d.Close())
	if left := libsdl.LiveObjects(); left != 0 {
		t.Errorf("%d objects were left on the host's device", left)
	}

	if uint8(h.call("HasEvent", userEvent)) == 0 {
		t.Error("the host's event was taken from the queue")
	}
	ExpectImage(t, h.download(texture), 0, halves(4, Red, White))
	commands, swapchain := h.commands(), new(uintptr)
	h.must("WaitAndAcquireGPUSwapchainTexture", commands, window, unsafe.Pointer(swapchain), 0, 0)
	h.clear(commands, *swapchain, value(cyan))
	h.expectScreen(value(cyan))

	h.call("ReleaseGPUTexture", h.device, texture)
	h.call("ReleaseWindowFromGPUDevice", h.device, window)
	h.call("DestroyGPUDevice", h.device)
	h.call("Quit")
	Must(t, purego.Dlclose(library))
	if mapped := mappedSDLs(t); len(mapped) != 0 {
		t.Errorf("the host cannot unload %v", mapped)
	}
}

// The host's device is in debug mode, in which SDL logs a query about an unclaimed window.
func checkUnclaimedWindow(h *host) {
	t := h.t
	logged := 0
	h.call("SetLogOutputFunction", purego.NewCallback(func(_, _, _, _ uintptr) uintptr { logged++; return 0 }), 0)
	window := h.must("CreateWindow", ref([2]byte{'w'}), 8, 8, 0)
	d := Open(t, target.DeviceOptions{HostWindow: libsdl.Pointer(window), HostDevice: libsdl.Pointer(h.device)})
	frame(t, d, func(*target.Frame) {})
	Must(t, d.Close())
	h.call("DestroyWindow", window)
	h.call("SetLogOutputFunction", h.call("GetDefaultLogOutputFunction"), 0)
	if logged != 0 {
		t.Errorf("SDL logged %d messages", logged)
	}
}

func checkBorrowing(h *host, d *target.Device, texture uintptr) {
	t := h.t
	for _, samples := range []int{1, 4} {
		borrowed, err := target.Borrow(libsdl.Pointer(texture), 8, 8, target.Options{Samples: samples, Cycle: true})
		Must(t, err)
		ExpectError(t, borrowed.Resize(4, 4), "host")
		for _, c := range palette[1:3] {
			h.clear(h.commands(), texture, value(c))
			frame(t, d, func(f *target.Frame) {
				f.Draw(d.Screen(), show(everywhere, borrowed))
				f.Draw(borrowed, fill(leftSide, Red))
				f.Draw(d.Screen(), fill(rightSide, Black))
			})
			h.expectScreen(value(c))
			ExpectImage(t, h.download(texture), 0, halves(4, Red, c))
		}
		frame(t, d, func(f *target.Frame) {
			f.Draw(borrowed, fill(rightSide, White))
			borrowed.Release()
		})
		ExpectImage(t, h.download(texture), 0, halves(4, Red, White))
	}
}

func checkTextureHandle(h *host, d *target.Device) {
	t := h.t
	own := NewTarget(t, 8, 8, target.Options{})
	handle, err := d.TextureHandle(own)
	Must(t, err)
	ExpectImage(t, h.download(uintptr(handle)), 0, MakeUniform(Transparent))
	// Without a fixed handle, continuing an MSAA target would replace its texture.
	h.clear(h.commands(), uintptr(handle), value(Blue))
	frame(t, d, func(f *target.Frame) { f.Draw(own, fill(leftSide, Green)) })
	ExpectImage(t, h.download(uintptr(handle)), 0, halves(4, Green, Blue))
	frame(t, d, func(f *target.Frame) { f.Draw(own, show(vec4{1, 1, -1, -1}, own)) })
	ExpectImage(t, h.download(uintptr(handle)), 0, halves(4, Blue, Green))

	for _, transient := range []*target.Target{d.Screen(), NewTarget(t, 8, 8, target.Options{Keep: target.KeepNothing})} {
		_, err = d.TextureHandle(transient)
		ExpectError(t, err, "Device.TextureHandle", "lasting")
	}
}
