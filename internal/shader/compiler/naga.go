package compiler

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/onepass/onepass/internal/shader"
)

// naga runs as WebAssembly under Node.js. Its version is pinned so that bundles are
// reproducible.
const (
	nagaPackage = "naga-wasm"
	nagaVersion = "30.1.0"
)

//go:embed naga.mjs
var nagaScript []byte

var node = tool{names: []string{"node", "nodejs"}, advice: "install Node.js 20 or later"}

// getNagaDirectory returns the directory that InstallNaga installs into.
func getNagaDirectory() (string, error) {
	cache, err := os.UserCacheDir()
	return filepath.Join(cache, "onepass", nagaPackage+"-"+nagaVersion), err
}

func findNaga() (string, error) {
	home, err := getNagaDirectory()
	directory := filepath.Join(home, "node_modules", nagaPackage)
	if err == nil {
		_, err = os.Stat(filepath.Join(directory, "dist", "node.js"))
	}
	if err != nil {
		return "", fmt.Errorf("naga %w: with Node.js installed, run %q", ErrMissingTool, shader.InstallNaga)
	}
	return directory, nil
}

// CheckNaga returns an ErrMissingTool unless WGSL can be read and written.
func CheckNaga() error {
	if _, err := findNaga(); err != nil {
		return err
	}
	_, err := node.find()
	return err
}

// InstallNaga installs naga into the user's cache directory with npm, unless it is already
// there.
func InstallNaga(progress io.Writer) error {
	if _, err := node.find(); err != nil {
		return err
	}
	if CheckNaga() == nil {
		return nil
	}
	home, err := getNagaDirectory()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(home), 0o777); err != nil {
		return err
	}
	// An interrupted download must not look like an installation, so it goes to a staging
	// directory.
	staging, err := os.MkdirTemp(filepath.Dir(home), "installing-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	npm := exec.Command("npm", "install", "--prefix", staging, "--ignore-scripts", "--no-package-lock",
		"--no-audit", "--no-fund", "--no-engine-strict", "--loglevel=error", nagaPackage+"@"+nagaVersion)
	npm.Stdout = progress
	npm.Stderr = progress
	if err := npm.Run(); err != nil {
		return fmt.Errorf("cannot install %s with npm, which comes with Node.js: %w", nagaPackage, err)
	}
	if CheckNaga() == nil {
		return nil // another process installed it meanwhile
	}
	if err := os.RemoveAll(home); err != nil {
		return err
	}
	return os.Rename(staging, home)
}

// nagaRequest selects one of three translations.
type nagaRequest struct {
	SPIRV   [][]byte `json:"spirv"`   // two stages to translate to WGSL
	WGSL    string   `json:"wgsl"`    // source to translate to SPIR-V
	Entries []string `json:"entries"` // if set, WGSL is instead translated to GLSL at these entry points
}

type nagaReply struct {
	Stages [2]string `json:"stages"`
	SPIRV  []byte    `json:"spirv"`
	Error  nagaError `json:"error"`
}

// nagaError is naga's diagnostic for code that it rejects.
type nagaError string

func (e nagaError) Error() string { return string(e) }

func runNaga(request nagaRequest) (nagaReply, error) {
	var reply nagaReply
	directory, err := findNaga()
	if err != nil {
		return reply, err
	}
	input, err := json.Marshal(request)
	if err != nil {
		return reply, err
	}
	output, err := node.runWithFiles(map[string][]byte{"in": input, "naga.mjs": nagaScript}, "naga.mjs", directory)
	if err != nil {
		return reply, err
	}
	if err := json.Unmarshal(output, &reply); err != nil {
		return reply, err
	}
	if reply.Error != "" {
		return reply, reply.Error
	}
	return reply, nil
}
