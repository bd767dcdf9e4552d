package scene3d

import (
	"slices"

	"github.com/onepass/onepass/internal/framegraph/record"
)

// maxOpenSceneCount limits the cameras whose shadows persist while draws alternate between them.
const maxOpenSceneCount = 8

// SceneSet holds the open scenes of one surface. A scene that defers its runs stays open
// while other cameras draw, so that its later casters shadow its earlier receivers.
type SceneSet struct {
	scenes  []*Scene // those past the length are detached, and are reused
	current *Scene
}

// Attach starts a frame's draws on a surface.
func (set *SceneSet) Attach(c *Context, surface *record.Surface) {
	set.current = set.addScene(c, surface)
}

func (set *SceneSet) addScene(c *Context, surface *record.Surface) *Scene {
	index := len(set.scenes)
	set.scenes = slices.Grow(set.scenes, 1)[:index+1]
	if set.scenes[index] == nil {
		set.scenes[index] = new(Scene)
	}
	s := set.scenes[index]
	s.Context, s.surface = c, surface
	return s
}

// Get returns the scene for a draw with view v.
func (set *SceneSet) Get(v *View) *Scene {
	if set.current.view != v {
		set.selectScene(v)
	}
	return set.current
}

// selectScene prefers v's open scene, and then one that can end without changing the image.
func (set *SceneSet) selectScene(v *View) {
	index := slices.IndexFunc(set.scenes, func(s *Scene) bool { return s.view == v })
	if index < 0 {
		index = slices.IndexFunc(set.scenes, func(s *Scene) bool { return !s.defersRuns() })
	}
	if index >= 0 {
		set.current = set.scenes[index]
	} else if len(set.scenes) < maxOpenSceneCount {
		set.current = set.addScene(set.current.Context, set.current.surface)
	}
}

// BeginPartialSubmit precedes a mid-frame submit.
func (set *SceneSet) BeginPartialSubmit() {
	for _, s := range set.scenes {
		s.beginPartialSubmit()
	}
}

// EmitNeededRuns emits the runs that a mid-frame submit depends on.
func (set *SceneSet) EmitNeededRuns() {
	for _, s := range set.scenes {
		s.emitNeededRuns()
	}
}

// End emits the draw calls of every open scene.
func (set *SceneSet) End() {
	for _, s := range set.scenes {
		s.end()
	}
}

// Detach ends the frame, and returns the number of bytes that it used.
func (set *SceneSet) Detach() (usedBytes int) {
	for _, s := range set.scenes {
		usedBytes += s.detach()
	}
	set.scenes, set.current = set.scenes[:0], nil
	return usedBytes
}
