package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
)

func expectMatch(t *testing.T, text, pattern string) {
	t.Helper()
	if !regexp.MustCompile("(?m)" + pattern).MatchString(text) {
		t.Errorf("nothing matches %s in:\n%s", pattern, text)
	}
}

func TestCheckPassesAndReportsTheGPU(t *testing.T) {
	t.Setenv("ONEPASS_POLICY", "no policy") // which the check must ignore
	report := runCommand(t, 0, ".", BuildProgram(t), "check", "-seeds", "20")
	expectMatch(t, report, `^SDL +3\.\d+\.\d+\nback end +(vulkan|metal|direct3d12).*\nGPU +\S`)
	for _, mode := range []string{"plain", "poison"} {
		for _, policy := range []string{"Auto", "StoreAll", "PerSwitch", "SeparateResolve"} {
			expectMatch(t, report, "^"+mode+" +"+policy+" +ok, 80 frames$")
		}
	}
}

func TestCheckDetectsPlannerMutations(t *testing.T) {
	for _, c := range []struct{ name, file, originalCode, mutatedCode, failing, passing string }{
		{
			name:         "samples are never stored",
			file:         "emit.go",
			originalCode: "Contents: n.needed&Samples != 0", mutatedCode: "Contents: false",
			failing: "poison +Auto", passing: "poison +StoreAll",
		},
		{
			name:         "depth is cleared where it should be loaded",
			file:         "emit.go",
			originalCode: "a.Load, a.LoadReason = msaa.Load, loadContinues", mutatedCode: "a.Load, a.LoadReason = msaa.Clear, loadContinues",
			failing: "plain +PerSwitch",
		},
		{
			name:         "a pass is skipped though its source changed",
			file:         "repeat.go",
			originalCode: "if p.changed[r.Texture] {", mutatedCode: "if false {",
			failing: "plain +Auto", passing: "plain +PerSwitch",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			tool := buildMutant(t, c.file, c.originalCode, c.mutatedCode)
			report := runCommand(t, 1, ".", tool, "check", "-seeds", "20")
			expectMatch(t, report, "^"+c.failing+` +FAILED at seed \d+, frame \d: .* pixels are wrong`)
			if c.passing != "" {
				expectMatch(t, report, "^"+c.passing+" +ok")
			}
			_, again, _ := strings.Cut(report, "again     onepass ")
			again, _, _ = strings.Cut(again, "\n")
			expectText(t, runCommand(t, 1, ".", tool, strings.Fields(again)...), "FAILED", "bug report")
		})
	}
}

// buildMutant builds the command with one mutation in a file of the planner.
func buildMutant(t *testing.T, file, originalCode, mutatedCode string) string {
	original, err := filepath.Abs(filepath.Join("../../internal/framegraph/plan", file))
	Must(t, err)
	source, err := os.ReadFile(original)
	Must(t, err)
	if strings.Count(string(source), originalCode) != 1 {
		t.Fatalf("%s no longer has %q once; choose another mutation", file, originalCode)
	}
	directory := t.TempDir()
	broken := filepath.Join(directory, file)
	Must(t, os.WriteFile(broken, []byte(strings.Replace(string(source), originalCode, mutatedCode, 1)), 0o600))
	replacements, err := json.Marshal(map[string]any{"Replace": map[string]string{original: broken}})
	Must(t, err)
	overlay := filepath.Join(directory, "overlay.json")
	Must(t, os.WriteFile(overlay, replacements, 0o600))
	tool := filepath.Join(directory, "onepass.exe")
	runCommand(t, 0, ".", "go", "build", "-overlay", overlay, "-o", tool, ".")
	return tool
}
