package scene3d

import (
	"image"

	"github.com/onepass/onepass/internal/framegraph/resource"
)

// shadowMapPool gives each of a frame's shadow maps its own target, so that the planner
// can order them freely. The targets are transient, so they share GPU memory.
type shadowMapPool struct {
	targets   []resource.Target
	usedCount int
}

func (p *shadowMapPool) acquire(size image.Point) (_ resource.Target, err error) {
	if p.usedCount == len(p.targets) {
		p.targets = append(p.targets, resource.Target{})
	}
	t := &p.targets[p.usedCount]
	p.usedCount++
	if image.Pt(t.Size()) != size {
		t.Release()
		// The depth is reversed, so it is cleared to 0.
		desc := resource.Desc{Name: "shadow map", Samples: 1, Layers: 1, Levels: 1, SampleDepth: true, ClearDepth: 0}
		*t, err = resource.NewTarget(desc, size.X, size.Y)
	}
	return *t, err
}

// reset ends the frame. It retains a few unused targets, for lights that come and go.
func (p *shadowMapPool) reset() {
	const maxUnusedCount = 8
	count := min(len(p.targets), p.usedCount+maxUnusedCount)
	for i := range p.targets[count:] {
		p.targets[count+i].Release()
	}
	clear(p.targets[count:])
	p.targets, p.usedCount = p.targets[:count], 0
}
