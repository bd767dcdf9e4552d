package msaa

import (
	"math"
	"strings"
	"testing"
)

func TestNegotiate(t *testing.T) {
	onlyFour := func(n int) bool { return n == 4 }
	all := func(int) bool { return true }
	for _, c := range []struct{ requested, withFour, withAll int }{
		{0, 4, 4}, {1, 1, 1}, {2, 1, 2}, {3, 1, 2}, {4, 4, 4}, {8, 4, 8}, {32, 4, 8},
	} {
		if four, best := Negotiate(c.requested, onlyFour), Negotiate(c.requested, all); four != c.withFour || best != c.withAll {
			t.Errorf("%d samples gave %d and %d, expected %d and %d", c.requested, four, best, c.withFour, c.withAll)
		}
	}
}

func TestPolicyText(t *testing.T) {
	var p Policy
	for text, expected := range map[string]Policy{"auto": Auto, "store-all": StoreAll, " PER_SWITCH ": PerSwitch} {
		if err := p.UnmarshalText([]byte(text)); err != nil || p != expected {
			t.Errorf("%q gave %v, %v", text, p, err)
		}
	}
	if err := p.UnmarshalText([]byte("fast")); err == nil || !strings.Contains(err.Error(), "Auto, StoreAll, PerSwitch") {
		t.Errorf("the error does not list the policies: %v", err)
	}
}

func pass(width, samples int, attachments ...Attachment) Pass {
	return Pass{Width: width, Height: 1080, Samples: samples, Attachments: attachments}
}

func attachment(aspect Aspect, load LoadOp, store StoreOp) Attachment {
	return Attachment{Aspect: aspect, BytesPerSample: 4, Load: load, Store: store}
}

// The measurements are Arm's, from the msaa and render_passes samples of
// KhronosGroup/Vulkan-Samples: a Mali-G76 at 2168x1080 and a Mali-G71 at
// 2220x1080, at 60 frames a second. Each is the difference between two runs.
func TestModelAgreesWithMaliCounters(t *testing.T) {
	traffic := func(passes ...Pass) Traffic { return Report{Passes: passes}.Traffic() }
	dropDepth, storeDepth := attachment(Depth, Clear, StoreDontCare), attachment(Depth, Clear, Store)
	resolveLater := pass(2168, 4, attachment(Color, Load, Resolve))

	inPass := traffic(pass(2168, 4, attachment(Color, Clear, Resolve), dropDepth))
	separate := traffic(pass(2168, 4, attachment(Color, Clear, Store), dropDepth), resolveLater)
	bothResolved := traffic(pass(2168, 4, attachment(Color, Clear, Resolve), attachment(Depth, Clear, Resolve)))
	bothStored := traffic(pass(2168, 4, attachment(Color, Clear, Store), storeDepth), resolveLater)
	cleared := traffic(pass(2220, 1, attachment(Color, Clear, Store), dropDepth))
	loaded := traffic(pass(2220, 1, attachment(Color, Load, Store), storeDepth))

	for _, c := range []struct {
		change       string
		bytes        int64
		measuredMiBs float64
	}{
		{"store 4x colour", separate.Written - inPass.Written, 2282.0},
		{"read it back", separate.Read - inPass.Read, 2169.8},
		{"store 4x colour and depth", bothStored.Written - bothResolved.Written, 3950.9},
		{"read that colour back", bothStored.Read - bothResolved.Read, 2366.4},
		{"load 1x colour", loaded.Read - cleared.Read, 600.2},
		{"store 1x depth", loaded.Written - cleared.Written, 554.8},
	} {
		modelled := float64(c.bytes) * 60 / (1 << 20)
		if math.Abs(c.measuredMiBs/modelled-1) > 0.11 {
			t.Errorf("%s: modelled %.1f MiB/s, measured %.1f", c.change, modelled, c.measuredMiBs)
		}
	}
}

func TestRedrawsCopiesAndSharedMemory(t *testing.T) {
	const imageBytes = 100 * 1080 * 4
	first, second := attachment(Color, LoadDontCare, Resolve), attachment(Color, Clear, Resolve)
	first.ResolveTexture, second.ResolveTexture = 1, 2
	r := Report{Passes: []Pass{pass(100, 4, first), pass(100, 4, second)}, Copies: []Copy{{Bytes: 7}}}
	r.Passes[0].Redraw = true
	if got, expected := r.Traffic(), (Traffic{Read: imageBytes + 7, Written: 2*imageBytes + 7}); got != expected {
		t.Errorf("traffic %v, expected %v", got, expected)
	}
	if got := r.Memory(); got != 6*imageBytes {
		t.Errorf("memory %d, expected one 4x texture and two resolve textures, %d", got, 6*imageBytes)
	}
	if got := (Traffic{Read: 1e7, Written: 4e7}).GBPerSecond(60); got != 3 {
		t.Errorf("%v GB/s, expected 3", got)
	}
}

func TestNamesCannotForgeLines(t *testing.T) {
	text := Report{Passes: []Pass{{Target: "a\npass 9: \x1b[2J"}}}.String()
	if strings.Contains(text, "\npass 9") || strings.Contains(text, "\x1b") {
		t.Errorf("the name was not quoted:\n%s", text)
	}
}

func TestTextHasMeasuredTimeAndMemory(t *testing.T) {
	text := Report{GPUMemory: 2_500_000, Passes: []Pass{{GPUTime: 1_500_000}}}.String()
	for _, expected := range []string{"measured GPU time: 1.5ms", "GPU memory: 2.50 MB"} {
		if !strings.Contains(text, expected) {
			t.Errorf("%q is not in\n%s", expected, text)
		}
	}
}
