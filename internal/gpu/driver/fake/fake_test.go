package fake

import (
	"errors"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/msaa"
)

// These tests ignore the errors of calls into which no failure is injected.

func createTarget(d *Device, samples int) gpu.TextureID {
	id, _ := d.NewTexture(gpu.NewTextureDesc2D(gpu.RGBA8, gpu.UsageColor, 4, 4, samples), gpu.ClearValues{})
	return id
}

func newPass(texture gpu.TextureID, load msaa.LoadOp, store msaa.StoreOp) driver.Command {
	c := driver.Command{Kind: driver.RenderPass, Width: 4, Height: 4, Pass: driver.Pass{Outputs: 1}}
	c.Pass.Colors[0] = driver.ColorAttachment{Target: driver.Location{Texture: texture}, Load: load, Store: store}
	return c
}

func submit(d *Device, commands ...driver.Command) { d.Submit(commands) }

func TestBrokenRulesAreViolations(t *testing.T) {
	for expected, breakRule := range map[string]func(*Device, gpu.TextureID){
		"": func(d *Device, id gpu.TextureID) {
			submit(d, newPass(id, msaa.Clear, msaa.Store), newPass(id, msaa.Load, msaa.StoreDontCare))
			d.FreeTexture(id)
			d.Close()
		},
		"discarded or never written": func(d *Device, id gpu.TextureID) {
			submit(d, newPass(id, msaa.Clear, msaa.StoreDontCare), newPass(id, msaa.Load, msaa.Store))
		},
		"is outside": func(d *Device, id gpu.TextureID) {
			pass := newPass(id, msaa.Clear, msaa.Store)
			pass.Width++
			submit(d, pass)
		},
		"is resolved into": func(d *Device, id gpu.TextureID) {
			pass := newPass(createTarget(d, 4), msaa.Clear, msaa.Resolve)
			pass.Pass.Colors[0].Resolve.Texture = createTarget(d, 4)
			submit(d, pass)
		},
		"known to have finished": func(d *Device, id gpu.TextureID) {
			download, _ := d.NewDownload(4, 4, gpu.RGBA8)
			submit(d, newPass(id, msaa.Clear, msaa.Store),
				driver.Command{Kind: driver.Download, Width: 4, Height: 4, Format: gpu.RGBA8, From: driver.Location{Texture: id}, Into: download})
			d.ReadDownload(download, make([]byte, 64))
		},
		"freed twice": func(d *Device, id gpu.TextureID) {
			d.FreeTexture(id)
			d.FreeTexture(id)
		},
		"not freed before Close": func(d *Device, _ gpu.TextureID) { d.Close() },
	} {
		d := New(driver.Config{Headless: true})
		breakRule(d, createTarget(d, 1))
		if got := strings.Join(d.Violations, "\n"); !strings.Contains(got, expected) || expected == "" && got != "" {
			t.Errorf("the violations are %q, expected %q", got, expected)
		}
	}
}

func TestFailAtFailsOneCallWithoutAllocating(t *testing.T) {
	d := New(driver.Config{Headless: true})
	d.FailAt = 2
	for call := 1; call <= 3; call++ {
		if _, err := d.NewBuffer(gpu.VertexBuffer, 100); errors.Is(err, ErrInjected) != (call == d.FailAt) {
			t.Errorf("call %d returned %v", call, err)
		}
	}
	if got, expected := d.Usage(), (Usage{Buffers: 2, Bytes: 200}); got != expected {
		t.Errorf("the usage is %+v, expected %+v", got, expected)
	}
}
