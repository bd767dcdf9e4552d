package scene3d

import (
	"bytes"
	"image"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

const (
	posePageRows   = 128
	posePageTexels = dataTextureWidth * posePageRows
)

// posePages packs a frame's poses into data textures for the vertex shader.
//
// A skin is three texels per joint: the rows of its matrix. A draw's record is a header
// texel (skin offset, active morph target count, joint set count, deformData stride),
// followed by one texel (offset, weight) per active morph target.
type posePages struct {
	pages []*posePage
	used  int

	// The most recently packed skin, which a model's other parts reuse.
	skin       *[16]float32
	skinOffset int
}

type posePage struct {
	texture       *resource.Texture
	texels        [][4]float32
	uploadedCount int // of texels
	// previousTexels is the texture's content from an earlier frame, until it is overwritten.
	previousTexels [][4]float32
}

// posedPart is the pose of one primitive for one draw.
type posedPart struct {
	deformData *deformData
	joints     [][16]float32
	weights    []float32
	bounds     aabb          // in model space
	rows       [3][4]float32 // model space to view space
	insideOut  bool
}

func (p *posedPart) texelCount() int { return 1 + len(p.deformData.targets) + 3*len(p.joints) }

// fitsGPU reports whether the vertex shader can pose the part.
func (p *posedPart) fitsGPU() bool {
	return p.deformData != nil && !(p.deformData.hasUnweightedVertex && p.joints != nil) && p.texelCount() <= posePageTexels
}

// invalidateSkin must be called between model draws, since a pose's matrices may change.
func (pool *posePages) invalidateSkin() { pool.skin = nil }

// add packs p, and returns its texture and the value for Instance.Pose.
func (pool *posePages) add(d *resource.Device, p *posedPart) (_ *resource.Texture, record float32) {
	page := pool.reserveTexels(d, p.texelCount())
	sets := 0
	if p.joints != nil {
		sets = len(p.deformData.primitive.Joints)
		pool.addSkin(page, p.joints)
	}
	header := len(page.texels)
	page.texels = append(page.texels, [4]float32{float32(pool.skinOffset), 0, float32(sets), float32(p.deformData.stride())})
	for i, target := range p.deformData.targets {
		if weight := p.weights[target]; weight != 0 {
			page.texels = append(page.texels, [4]float32{float32(p.deformData.firstTarget() + 3*i), weight})
			page.texels[header][1]++
		}
	}
	return page.texture, float32(header + 1)
}

func (pool *posePages) addSkin(page *posePage, joints [][16]float32) {
	if pool.skin == &joints[0] {
		return
	}
	pool.skin, pool.skinOffset = &joints[0], len(page.texels)
	rows := arena.Extend(&page.texels, 3*len(joints))
	for i := range joints {
		setRows((*[3][4]float32)(rows[3*i:]), (*geom.Mat4)(&joints[i]))
	}
}

func (pool *posePages) reserveTexels(d *resource.Device, texels int) *posePage {
	if pool.used > 0 && len(pool.pages[pool.used-1].texels)+texels <= posePageTexels {
		return pool.pages[pool.used-1]
	}
	if pool.used == len(pool.pages) {
		pool.pages = append(pool.pages, &posePage{texture: d.NewTexture(gpu.RGBA32F, dataTextureWidth, posePageRows, false)})
	}
	pool.used++
	pool.invalidateSkin()
	return pool.pages[pool.used-1]
}

// upload writes the rows that contain new texels. Texels that earlier draws read are unchanged.
func (pool *posePages) upload() {
	for _, page := range pool.pages[:pool.used] {
		if page.uploadedCount < len(page.texels) && !page.isUpToDate() {
			page.writePendingRows()
		}
		page.uploadedCount = len(page.texels)
	}
}

// isUpToDate reports whether the texture already contains the new texels. Skipping
// the write lets the executor skip unchanged passes that read the texture.
func (page *posePage) isUpToDate() bool {
	return page.uploadedCount < len(page.previousTexels) && bytes.HasPrefix(gpu.Bytes(page.previousTexels[page.uploadedCount:]), gpu.Bytes(page.texels[page.uploadedCount:]))
}

func (page *posePage) writePendingRows() {
	first, end := page.uploadedCount/dataTextureWidth, (len(page.texels)+dataTextureWidth-1)/dataTextureWidth
	to := page.texture.Write(image.Rect(0, first, dataTextureWidth, end))
	clear(to[copy(to, gpu.Bytes(page.texels[first*dataTextureWidth:])):])
	page.previousTexels = page.previousTexels[:0]
}

// reset ends the frame, and returns the number of bytes that it used.
func (pool *posePages) reset() (used int) {
	for _, page := range pool.pages[:pool.used] {
		used += arena.Bytes(page.texels)
		page.previousTexels, page.texels = page.texels[:page.uploadedCount], page.previousTexels[:0]
		page.uploadedCount = 0
	}
	pool.used = 0
	pool.invalidateSkin()
	return used
}

func (pool *posePages) release(d *resource.Device) {
	for _, page := range pool.pages {
		d.Retire(page.texture)
	}
}
