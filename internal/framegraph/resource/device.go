// Package resource defines targets, images and buffers, and their copy on each device
// that uses them. It is the state that the stages share: package record reads it, and
// package execute allocates its GPU objects and sends its pending writes.
//
// A resource needs no device, and is safe for concurrent use. Each copy belongs to its
// device's goroutine.
package resource

import (
	"image"
	"sync"
	"sync/atomic"

	"github.com/onepass/onepass/internal/gpu"
)

// Device is the per-device state of resources.
type Device struct {
	Caps *gpu.Caps
	// Draws3D says that the 3D renderer can draw on this device. It is set before the first frame.
	Draws3D bool
	// PixelArt turns MSAA off for offscreen targets that request no sample count.
	PixelArt bool
	// Frame is the current frame's number, from 1. A read between frames counts as a
	// frame.
	Frame   uint64
	Atlas   Atlas
	Uploads Uploads

	nextReportID int
	white        *Texture
	placeholder  *Texture
	closed       atomic.Bool
	resources    sync.Map // a set of the Copies that list this device
	generation   Generation
	scratchPools map[Desc]*scratchPool
	dirtyRects   []image.Rectangle // reused by each image update

	releaseLock                     sync.Mutex
	pendingReleases, reusedReleases []Copy
}

// NewDevice returns a device without resources.
func NewDevice(caps *gpu.Caps) *Device {
	return &Device{Caps: caps, Frame: 1, nextReportID: 1, scratchPools: map[Desc]*scratchPool{}}
}

// Generation identifies the contents of a texture, buffer or target. It is unique on a
// device, and each write assigns a new one.
type Generation uint64

// NextGeneration returns an unused generation.
func (d *Device) NextGeneration() Generation {
	d.generation++
	return d.generation
}

// A Copy is one device's part of a resource.
type Copy interface {
	// Evict adds the copy's GPU objects to the garbage.
	Evict(*Garbage)
}

// Garbage lists the objects to free.
type Garbage struct {
	Targets  []*DeviceTarget
	Textures []*Texture
	Buffers  []*Buffer
}

// Retire schedules c for eviction after the current or next frame is submitted, so that
// recorded draws can still use it. It is safe for concurrent use.
func (d *Device) Retire(c Copy) {
	d.releaseLock.Lock()
	defer d.releaseLock.Unlock()
	if !d.closed.Load() {
		d.pendingReleases = append(d.pendingReleases, c)
	}
}

// EvictRetired runs between frames.
func (d *Device) EvictRetired(into *Garbage) {
	d.releaseLock.Lock()
	retired := d.pendingReleases
	d.pendingReleases = d.reusedReleases[:0]
	d.releaseLock.Unlock()
	for _, c := range retired {
		c.Evict(into)
	}
	clear(retired)
	d.reusedReleases = retired
}

// Close removes the device from every resource, so that those that outlive it do not
// retain it.
func (d *Device) Close() {
	d.releaseLock.Lock()
	d.closed.Store(true)
	d.pendingReleases, d.reusedReleases = nil, nil
	d.releaseLock.Unlock()
	for t := range d.resources.Range {
		t.(deviceCopyList).removeDevice(d)
	}
	d.resources.Clear()
	d.ReclaimScratch()
	clear(d.scratchPools)
	d.Atlas, d.Uploads = Atlas{}, Uploads{}
}

// Allocation is a texture on the GPU.
type Allocation struct {
	ID   gpu.TextureID
	Desc gpu.TextureDesc
	// External marks a host's texture or the swapchain image, which is never pooled or
	// freed.
	External  bool
	StaleMips bool

	firstReportID int

	// The remaining fields belong to the texture pool.
	Clear                             gpu.ClearValues
	IdleSince                         uint64 // a frame number
	LastUsedSubmit, LastWrittenSubmit uint64 // submit numbers
}

// NewAllocation wraps a texture that the driver has created.
func (d *Device) NewAllocation(id gpu.TextureID, desc gpu.TextureDesc) *Allocation {
	a := &Allocation{ID: id, Desc: desc, firstReportID: d.nextReportID}
	d.nextReportID += desc.Layers * desc.Levels
	return a
}

// ReportID returns a number that is unique to one level and layer, for reports.
func (a *Allocation) ReportID(level, layer int) int {
	return a.firstReportID + level*a.Desc.Layers + layer
}
