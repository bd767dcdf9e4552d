package shaders

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/builtin"
	"github.com/onepass/onepass/internal/shader/builtin/pack"
	"github.com/onepass/onepass/internal/shader/compiler"
)

//go:generate go run ./gen testdata

// findCommittedBundles maps each source file of the module to its bundle.
func findCommittedBundles(t *testing.T) map[string]string {
	bundles := map[string]string{}
	err := filepath.WalkDir("..", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && path != ".." && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		if !compiler.IsSource(path) {
			return nil
		}
		stem := strings.TrimSuffix(path, filepath.Ext(path))
		if _, err := os.Stat(stem + shader.Extension); err == nil {
			bundles[path] = stem + shader.Extension
		}
		return nil
	})
	if err != nil || len(bundles) == 0 {
		t.Fatalf("found %d shaders, error %v", len(bundles), err)
	}
	return bundles
}

func TestCommittedBundles(t *testing.T) {
	for path, bundle := range findCommittedBundles(t) {
		t.Run(strings.TrimPrefix(filepath.ToSlash(path), "../"), func(t *testing.T) {
			t.Parallel()
			source, err := compiler.Assemble(path)
			if err != nil {
				t.Fatal(err)
			}
			p, err := source.CheckBundle(bundle, compiler.WebRequired)
			if err != nil {
				t.Fatal(err)
			}
			checkTranslations(t, p)
		})
	}
}

// loadBuiltinPrograms returns the built-in programs with their code in every language.
func loadBuiltinPrograms(t *testing.T) map[string]*shader.Program {
	programs := map[string]*shader.Program{}
	for _, language := range pack.Languages {
		data, err := os.ReadFile("../internal/shader/builtin/" + language.FileName())
		if err != nil {
			t.Fatal(err)
		}
		stored, err := pack.Decode(data)
		if err != nil {
			t.Fatal(err)
		}
		for _, section := range stored.Sections {
			if err := pack.Load(data, section.File, programs); err != nil {
				t.Fatal(err)
			}
		}
	}
	if len(programs) != len(builtin.Variants) {
		t.Fatalf("the packs have %d programs, expected %d", len(programs), len(builtin.Variants))
	}
	return programs
}

func TestBuiltinPrograms(t *testing.T) {
	for name, p := range loadBuiltinPrograms(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkTranslations(t, p)
		})
	}
}

// checkedHLSL avoids running glslang again on a stage that programs share.
var checkedHLSL sync.Map

func checkTranslations(t *testing.T, p *shader.Program) {
	checkBindings(t, p, shader.VertexStage, 0, 1)
	checkBindings(t, p, shader.FragmentStage, 2, 3)
	for id := range shader.FragmentStage + 1 {
		if _, checked := checkedHLSL.LoadOrStore(p.Stage(id).HLSL, true); checked {
			continue
		}
		if err := compiler.CheckHLSL(p, id); err != nil {
			t.Errorf("%s HLSL: %v", id, err)
		}
	}
}

// checkBindings compares the bindings in the MSL and HLSL with the slots reflected from
// the SPIR-V.
func checkBindings(t *testing.T, p *shader.Program, id shader.StageID, samplerSpace, blockSpace int) {
	stage := p.Stage(id)
	var msl, hlsl []string
	for slot, s := range stage.Samplers {
		msl = append(msl,
			fmt.Sprintf(`> %s_? \[\[texture\(%d\)\]\]`, s.Name, slot),
			fmt.Sprintf(`sampler %s_?Smplr \[\[sampler\(%d\)\]\]`, s.Name, slot))
		hlsl = append(hlsl,
			fmt.Sprintf(`> %s_? : register\(t%d, space%d\)`, s.Name, slot, samplerSpace),
			fmt.Sprintf(`SamplerState _%s_+sampler : register\(s%d, space%d\)`, s.Name, slot, samplerSpace))
	}
	for slot, b := range stage.Blocks {
		msl = append(msl, fmt.Sprintf(`constant %s_?& \w+ \[\[buffer\(%d\)\]\]`, b.Name, slot))
		hlsl = append(hlsl, fmt.Sprintf(`cbuffer %s_? : register\(b%d, space%d\)`, b.Name, slot, blockSpace))
	}
	checkDeclarations(t, id.String()+" MSL", stage.MSL, `\[\[(texture|sampler|buffer)\(`, msl)
	checkDeclarations(t, id.String()+" HLSL", stage.HLSL, `: register\(`, hlsl)
}

func checkDeclarations(t *testing.T, what, code, anyBinding string, expected []string) {
	for _, pattern := range expected {
		if !regexp.MustCompile(pattern).MatchString(code) {
			t.Errorf("%s lacks %s", what, pattern)
		}
	}
	if got := len(regexp.MustCompile(anyBinding).FindAllString(code, -1)); got != len(expected) {
		t.Errorf("%s has %d bindings, expected %d", what, got, len(expected))
	}
}
