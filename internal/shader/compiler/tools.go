package compiler

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// ErrMissingTool is the error when glslang, SPIRV-Cross, node or naga is not installed.
var ErrMissingTool = errors.New("was not found")

const toolTimeout = time.Minute

// tool is a command on PATH.
type tool struct {
	names  []string // alternative executable names
	advice string   // installation instructions
}

const installGLSLTools = `install it with "apt install glslang-tools spirv-cross", "brew install glslang spirv-cross" or, on Windows, the Vulkan SDK`

var (
	glslang    = tool{names: []string{"glslangValidator", "glslang"}, advice: installGLSLTools}
	spirvCross = tool{names: []string{"spirv-cross"}, advice: installGLSLTools}
)

func (t tool) find() (string, error) {
	for _, name := range t.names {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("%s %w on PATH: %s", t.names[0], ErrMissingTool, t.advice)
}

// CheckTools returns an ErrMissingTool unless everything that Compile runs is installed.
func CheckTools() error {
	_, err := glslang.find()
	if err == nil {
		_, err = spirvCross.find()
	}
	return err
}

// toolError contains the output of a tool that failed.
type toolError struct {
	name, output string
	exit         error
}

func (e *toolError) Error() string {
	return fmt.Sprintf("%s failed (%v): %s", e.name, e.exit, e.output)
}

// run executes the tool in a temporary directory that has input as the file "in", and
// returns the file "out".
func (t tool) run(input []byte, args ...string) ([]byte, error) {
	return t.runWithFiles(map[string][]byte{"in": input}, args...)
}

// runWithFiles is run with several input files, by name.
func (t tool) runWithFiles(files map[string][]byte, args ...string) ([]byte, error) {
	path, err := t.find()
	if err != nil {
		return nil, err
	}
	cachePath := getCachePath(path, files, args)
	if cachePath == "" {
		return t.execute(path, files, args)
	}
	if output, err := os.ReadFile(cachePath); err == nil {
		return output, nil
	}
	output, err := t.execute(path, files, args)
	if err != nil {
		return nil, err
	}
	return output, writeFileAtomically(cachePath, output)
}

func (t tool) execute(path string, files map[string][]byte, args []string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "onepass-shader-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			return nil, err
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), toolTimeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return nil, &toolError{t.names[0], strings.TrimSpace(newlines.Replace(string(bytes.ToValidUTF8(output, []byte("?"))))), errors.Join(ctx.Err(), err)}
	}
	return os.ReadFile(filepath.Join(dir, "out"))
}
