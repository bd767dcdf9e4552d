package execute

import (
	"testing"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/fake"
)

// Direct3D 12 clears fastest to the values that a texture was created with.
func TestPoolPrefersATextureWithTheSameClearValues(t *testing.T) {
	backend := fake.New(driver.Config{Headless: true})
	p := newTexturePool(backend, resource.NewDevice(backend.Caps()), new(memoryTracker))
	desc := gpu.NewTextureDesc2D(gpu.RGBA8, gpu.UsageColor, 4, 4, 1)
	take := func(red float32) (captured *resource.Allocation) {
		if err := p.acquire(&captured, desc, gpu.ClearValues{Color: [4]float32{red}}); err != nil {
			t.Fatal(err)
		}
		return captured
	}
	dark, bright := take(0), take(1)
	expected := dark
	p.release(&dark)
	p.release(&bright)
	if take(0) != expected {
		t.Error("the pool returned the latest texture, though another has the same clear values")
	}
}

func newTestPool(budget int64) (*texturePool, *fake.Device) {
	backend, memory := fake.New(driver.Config{Headless: true}), &memoryTracker{budget: budget}
	pool := newTexturePool(backend, resource.NewDevice(backend.Caps()), memory)
	memory.pool = &pool
	return &pool, backend
}

func acquireSquare(p *texturePool, size int) (texture *resource.Allocation, err error) {
	err = p.acquire(&texture, gpu.NewTextureDesc2D(gpu.RGBA8, gpu.UsageColor, size, size, 1), gpu.ClearValues{})
	return texture, err
}

func TestPoolFreesIdleTexturesToMeetTheBudget(t *testing.T) {
	p, backend := newTestPool(4 * 10 * 10)
	first, _ := acquireSquare(p, 10)
	p.release(&first)
	if _, err := acquireSquare(p, 9); err == nil {
		t.Error("a texture that the current submit uses was freed")
	}
	p.submitIndex++
	if _, err := acquireSquare(p, 9); err != nil || backend.Usage().Bytes != 4*9*9 {
		t.Errorf("the error is %v, and the driver has %+v", err, backend.Usage())
	}
}

func TestPoolRollBackRestoresTheIdleTextures(t *testing.T) {
	p, _ := newTestPool(0)
	released, _ := acquireSquare(p, 4)
	p.checkpoint()
	p.release(&released)
	if _, err := acquireSquare(p, 8); err != nil {
		t.Fatal(err)
	}
	p.rollBack()
	if idle := p.countIdleBytes(); idle != 4*8*8 {
		t.Errorf("%d bytes are idle, expected only the texture acquired since the checkpoint", idle)
	}
}
