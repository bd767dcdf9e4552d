package scene

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
)

func TestSaveAndLoadPreserveScene(t *testing.T) {
	path := filepath.Join(t.TempDir(), "scene")
	for _, expected := range []*Scene{NewSprites(40, 16), NewTargets(12, 4, 256), NewChangingLabels(5), NewCubes(3), NewGame(5), NewTiles(4)} {
		if err := expected.Save(path); err != nil {
			t.Fatal(err)
		}
		got, err := Load(path)
		if err != nil {
			t.Fatal(err)
		}
		if got.Settings != expected.Settings || !reflect.DeepEqual(got.Images, expected.Images) || !slices.Equal(got.Targets, expected.Targets) ||
			!slices.Equal(got.Items, expected.Items) || !slices.Equal(got.Labels, expected.Labels) {
			t.Errorf("a scene of kind %d changed in its file", expected.Kind)
		}
	}
	if err := os.Truncate(path, 50); err != nil {
		t.Fatal(err)
	}
	if _, err := Load(path); err == nil {
		t.Error("a truncated file loaded")
	}
}

func TestAnimationDependsOnlyOnFrameIndex(t *testing.T) {
	for name, generate := range map[string]func(count int) *Scene{
		"tiles": NewTiles, "lines": NewLines, "polylines": NewPolylines, "paths": NewPaths, "cubes": NewCubes,
		"labels": NewChangingLabels, "zoom": NewZoomingLabels,
		"sprites": func(count int) *Scene { return NewMovingSprites(TintedSprites, count) },
		"upload":  func(int) *Scene { return NewUpload() },
	} {
		first, second := generate(3), generate(3)
		first.Animate(1)
		second.Animate(2)
		if reflect.DeepEqual(first, second) {
			t.Errorf("%s: frames 1 and 2 are equal", name)
		}
		second.Animate(1)
		if !reflect.DeepEqual(first, second) {
			t.Errorf("%s: frame 1 depends on the previous frame", name)
		}
	}
}
