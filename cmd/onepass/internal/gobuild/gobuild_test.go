package gobuild

import (
	"os"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/internal/testutil/gputest"
)

func enterModule(t *testing.T, embedPatterns string) {
	t.Chdir(t.TempDir())
	gputest.Must(t, os.CopyFS(".", fstest.MapFS{
		"go.mod":                {Data: []byte("module example.com/game/v2\n")},
		"main.go":               {Data: []byte("package main\nimport _ \"example.com/game/v2/data\"\nfunc main() {}\n")},
		"tools/editor/main.go":  {Data: []byte("package main\nfunc main() {}\n")},
		"data/data.go":          {Data: []byte("package data\nimport \"embed\"\n//go:embed " + embedPatterns + "\nvar FS embed.FS\n")},
		"data/assets/level.txt": {},
		"data/assets/.env":      {},
	}))
}

func findDataPackage(t *testing.T) Package {
	packages, err := ListEmbeddingPackages(t.Context(), Program{ImportPath: "example.com/game/v2"}, Options{})
	gputest.Must(t, err)
	if len(packages) != 1 {
		t.Fatalf("the embedding packages are %v, expected only data", packages)
	}
	return packages[0]
}

func TestFindProgramsSkipsLibrariesAndDuplicates(t *testing.T) {
	enterModule(t, "assets")
	programs, err := FindPrograms(t.Context(), []string{".", "./..."}, Options{})
	gputest.Must(t, err)
	var names []string
	for _, program := range programs {
		names = append(names, program.Name())
	}
	if expected := []string{"game", "editor"}; !slices.Equal(names, expected) {
		t.Errorf("found %q, expected %q", names, expected)
	}
}

func TestEmbeddedOutputIsRejected(t *testing.T) {
	enterModule(t, "assets")
	gputest.Must(t, os.Symlink("data/assets", "link"))
	data := findDataPackage(t)
	for outputPath, expectsError := range map[string]bool{
		"data/assets/site/index.html": true, "link/game.zip": true,
		"data/assets/_out/game.zip": false, "data/game.zip": false, "assets/game.zip": false,
	} {
		if err := data.CheckOutputIsNotEmbedded(outputPath); (err != nil) != expectsError {
			t.Errorf("%s: got the error %v", outputPath, err)
		}
	}
}

func TestDotenvFileIsEmbeddedOnlyByName(t *testing.T) {
	for patterns, expectsError := range map[string]bool{"assets": false, "assets/*": true, "all:assets": true, "assets assets/.env": false} {
		enterModule(t, patterns)
		if err := findDataPackage(t).CheckNoSecretsAreEmbedded(); (err != nil) != expectsError {
			t.Errorf("//go:embed %s: got the error %v", patterns, err)
		}
	}
}
