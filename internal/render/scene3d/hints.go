package scene3d

import (
	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/framegraph/record"
)

// getHints returns what advice needs to know about k's draw call, whose first draw
// was made at site. previous may be nil.
func (k *batchKey) getHints(previous *batchKey, site *caller.Site) record.Hints {
	hints := record.Hints{DrawSite: site, LightCount: int(k.lighting.count)}
	if previous == nil {
		return hints
	}
	differenceCount := 0
	for _, differs := range [...]bool{
		k.geometry != previous.geometry, k.poses != previous.poses, k.mirrored != previous.mirrored,
		k.lighting != previous.lighting, k.clip != previous.clip, k.arguments != previous.arguments,
		k.material != previous.material || k.textures != previous.textures,
	} {
		if differs {
			differenceCount++
		}
	}
	hints.HasSecondReason = differenceCount > 1
	return hints
}
