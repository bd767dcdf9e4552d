package glsl

import (
	"io/fs"
	"regexp"
	"testing"

	"github.com/onepass/onepass/internal/shader/builtin"
)

func TestEveryFileIsUsed(t *testing.T) {
	// The compiler wraps users' shaders in these.
	queue := []string{"effect_head.glsl", "effect_tail.glsl", "mesh_head.glsl", "mesh_tail.glsl"}
	for _, variant := range builtin.Variants {
		queue = append(queue, variant.File)
	}
	includePattern := regexp.MustCompile(`#include <(.*)>`)
	used := map[string]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if used[queue[0]] {
			continue
		}
		used[queue[0]] = true
		text, err := Files.ReadFile(queue[0])
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range includePattern.FindAllSubmatch(text, -1) {
			queue = append(queue, string(match[1]))
		}
	}
	names, _ := fs.Glob(Files, "*.glsl")
	for _, name := range names {
		if !used[name] {
			t.Errorf("no variant or wrapper includes %s", name)
		}
	}
}
