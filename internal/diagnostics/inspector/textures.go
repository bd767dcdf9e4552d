package inspector

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// textures lists the device's targets and atlas pages, and shows the selected one.
type textures struct {
	// The device's current objects, and those from which entries was built.
	targets, listedTargets []*resource.DeviceTarget
	pages, listedPages     []*resource.Texture

	entries       []entry
	names         []string
	selectedIndex int

	shown   entry
	preview widget.Preview
	layer   float32
}

// entry is one aspect of a target (a color output or depth), or an atlas page.
type entry struct {
	target *resource.DeviceTarget
	aspect int
	page   *resource.Texture
}

// updateEntries updates the entries for this frame.
func (t *textures) updateEntries(d *resource.Device) {
	t.targets = slices.DeleteFunc(d.AppendTargets(t.targets[:0]), func(deviceTarget *resource.DeviceTarget) bool { return deviceTarget.IsScreen })
	slices.SortStableFunc(t.targets, func(a, b *resource.DeviceTarget) int { return cmp.Compare(a.Desc.Name, b.Desc.Name) })
	t.pages = d.Atlas.AppendPages(t.pages[:0])
	if !slices.Equal(t.targets, t.listedTargets) || !slices.Equal(t.pages, t.listedPages) {
		t.rebuildEntries()
	}
	var chosen entry
	if len(t.entries) > 0 {
		t.selectedIndex = min(t.selectedIndex, len(t.entries)-1)
		chosen = t.entries[t.selectedIndex]
	}
	if chosen == t.shown {
		return
	}
	t.shown, t.layer, t.preview = chosen, 0, widget.Preview{Page: chosen.page}
	if chosen.target != nil {
		t.preview.Target = d.NewUnownedTarget(chosen.target)
	}
}

func (t *textures) rebuildEntries() {
	var previous entry
	if t.selectedIndex < len(t.entries) {
		previous = t.entries[t.selectedIndex]
	}
	t.listedTargets, t.listedPages = slices.Clone(t.targets), slices.Clone(t.pages)
	t.entries, t.names = nil, nil
	for _, deviceTarget := range t.targets {
		name := fmt.Sprintf("%s, %dx%d", deviceTarget.Desc.Name, deviceTarget.Width, deviceTarget.Height)
		for output := range deviceTarget.Desc.Outputs {
			if output == 0 {
				t.add(name, entry{target: deviceTarget})
			} else {
				t.add(fmt.Sprint(name, ", output ", output), entry{target: deviceTarget, aspect: output})
			}
		}
		if deviceTarget.Desc.SampleDepth {
			t.add(name+", depth", entry{target: deviceTarget, aspect: resource.DepthAspect})
		}
	}
	for i, page := range t.pages {
		t.add(fmt.Sprintf("atlas page %d, %dx%d", i+1, page.Desc.Width, page.Desc.Height), entry{page: page})
	}
	// A resized target is a new object, which usually keeps the same index.
	if i := slices.Index(t.entries, previous); i >= 0 {
		t.selectedIndex = i
	}
}

func (t *textures) add(name string, e entry) {
	t.names = append(t.names, name)
	t.entries = append(t.entries, e)
}

// releaseReferences drops every reference to a GPU object, and retains only the selected index.
func (t *textures) releaseReferences() { *t = textures{selectedIndex: t.selectedIndex} }

// getRequiredContents returns the target and the contents that the frame must store for the preview.
func (t *textures) getRequiredContents() (*resource.DeviceTarget, plan.Contents) {
	return t.shown.target, resource.ContentsOf(t.shown.aspect)
}

func (t *textures) show(p *widget.Panel) {
	const maxRows, maxZoom = 5, 5
	if t.shown == (entry{}) {
		return
	}
	p.List(&t.selectedIndex, t.names, min(len(t.names), maxRows))
	preview := &t.preview
	if deviceTarget := t.shown.target; deviceTarget != nil {
		if deviceTarget.Desc.Layers > 1 {
			p.IntegerSlider("Layer", &t.layer, float32(deviceTarget.Desc.Layers-1))
		}
		preview.Target.View = resource.View{Sliced: !deviceTarget.IsSingle2D(), Layer: int(t.layer), HasAspect: true, Aspect: t.shown.aspect}
	}
	if p.Slider("Zoom", &preview.Zoom, 0, maxZoom) && t.shown.page != nil {
		preview.PanToTopLeft()
	}
	p.Preview(preview)
}
