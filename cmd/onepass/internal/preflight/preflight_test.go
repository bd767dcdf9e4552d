package preflight

import (
	"os"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/cmd/onepass/internal/gobuild"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestEveryProblemIsReportedAtOnce(t *testing.T) {
	withoutWGSL, err := os.ReadFile("../../../../draw/testdata/frozen/format1_effect.shader")
	gputest.Must(t, err)
	t.Chdir(t.TempDir())
	gputest.Must(t, os.CopyFS(".", fstest.MapFS{
		"go.mod":               {Data: []byte("module game\n")},
		"main.go":              {Data: []byte("package main\nimport \"embed\"\n//go:embed all:assets\nvar assets embed.FS\nfunc main() {}\n")},
		"assets/.env":          {},
		"assets/effect.shader": {Data: withoutWGSL},
	}))
	err = CheckProgram(t.Context(), gobuild.Program{ImportPath: "game"}, gobuild.Options{OS: "js", Arch: "wasm"}, "assets/site/program.wasm")
	gputest.ExpectError(t, err, "may contain secrets", "has no WGSL", "each build would contain the previous one")
	gputest.Must(t, CheckFile("assets/effect.shader", gobuild.Options{OS: "linux"}))
}
