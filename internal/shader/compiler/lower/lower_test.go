package lower_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/compiler"
	"github.com/onepass/onepass/internal/shader/compiler/lower"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// compileStage returns the module of one stage, whose main has the given statements and
// writes the vec4 result. The float uniform u is declared.
func compileStage(t *testing.T, stage shader.StageID, declarations, statements string) *spirv.Module {
	t.Helper()
	macro := [...]string{"VERTEX", "FRAGMENT"}[stage]
	text := "#ifdef " + macro + "\nuniform float u;\nout vec4 result;\n" + declarations + "\nvoid main() { " + statements + " }\n#else\nvoid main() {}\n#endif"
	path := filepath.Join(t.TempDir(), "a.glsl")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	source, err := compiler.Assemble(path)
	if err != nil {
		t.Fatal(err)
	}
	p, err := source.CompileSPIRV()
	if err != nil {
		t.Fatal(err)
	}
	module, err := spirv.Parse(p.Stage(stage).SPIRV)
	if err != nil {
		t.Fatal(err)
	}
	return module
}

func countInstructions(m *spirv.Module, op spirv.Op) (count int) {
	for _, in := range m.Code() {
		if in.Op == op {
			count++
		}
	}
	return count
}

func TestHideUniformBranchesChangesOnlyDependentBranches(t *testing.T) {
	for name, c := range map[string]struct {
		declarations, statements string
		expectedCount            int
	}{
		"constant loop":   {"", "for (int i = 0; i < 4; i++) { result += u; }", 0},
		"uniform loop":    {"", "for (int i = 0; i < int(u); i++) { result += 1.0; }", 1},
		"local component": {"", "vec2 v = vec2(0.0); v.y = u; if (v.y > 0.0) { result += 1.0; }", 1},
		"parameter":       {"void f(float x) { if (x > 0.0) { result += 1.0; } }", "f(u);", 1},
		"out parameter":   {"void f(out float x) { x = u; }", "float x; f(x); if (x > 0.0) { result += 1.0; }", 1},
		"return value":    {"bool f() { return u > 0.0; }", "if (f()) { result += 1.0; }", 1},
		"switch":          {"", "switch (int(u)) { case 1: result += 1.0; }", 1},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for stage, comparison := range map[shader.StageID]spirv.Op{shader.VertexStage: spirv.OpIEqual, shader.FragmentStage: spirv.OpFOrdLessThan} {
				module := compileStage(t, stage, c.declarations, c.statements)
				lower.HideUniformBranches(module)
				if count := countInstructions(module, comparison); count != c.expectedCount {
					t.Errorf("%d branches of the %v stage were changed, expected %d", count, stage, c.expectedCount)
				}
			}
		})
	}
}

func TestSplitModfRemovesThePointerOperand(t *testing.T) {
	module := compileStage(t, shader.FragmentStage, "", "result.x = modf(u, result.y);")
	lower.SplitModf(module)
	if stores, subtractions := countInstructions(module, spirv.OpStore), countInstructions(module, spirv.OpFSub); stores != 2 || subtractions != 1 {
		t.Errorf("got %d stores and %d subtractions, expected 2 and 1", stores, subtractions)
	}
}

func TestTruncateRemaindersRemovesSignedModulo(t *testing.T) {
	module := compileStage(t, shader.FragmentStage, "", "result.x = float(int(u) % 3);")
	lower.TruncateRemainders(module)
	if remainders, divisions := countInstructions(module, spirv.OpSMod), countInstructions(module, spirv.OpSDiv); remainders != 0 || divisions != 1 {
		t.Errorf("got %d remainders and %d divisions, expected 0 and 1", remainders, divisions)
	}
}
