package shaders

import (
	"errors"
	"fmt"
	"path/filepath"
	"time"
	"weak"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/compiler"
)

const pollInterval = 100 * time.Millisecond

// Watch compiles a GLSL or WGSL file now, and hot reloads it in the background whenever it
// or an include changes. It polls ten times a second. An edit that does not compile leaves
// the current program in use and sets [Shader.Err]. So does one that changes the kind of
// shader or a sampler's type, or that no longer matches a uniform struct that the shader
// was drawn with.
//
// Watch is for development: it needs glslangValidator and spirv-cross on PATH,
// and naga for WGSL. It fails if they are missing, as they are in a browser, or if
// the first compilation does.
func Watch(path string) (*Shader, error) {
	// The program may change its working directory later.
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, fmt.Errorf("shaders: %w", err)
	}
	if filepath.Ext(path) == shader.Extension {
		return nil, fmt.Errorf("shaders: %s is a bundle: give it to Load, or give Watch the .glsl or .wgsl file", path)
	}
	source, err := compiler.Assemble(path)
	if err != nil {
		return nil, err
	}
	p, err := source.Compile()
	if err != nil {
		return nil, err
	}
	s := shader.NewShader(p)
	w := &watcher{path: path, shader: weak.Make(s), lastSource: source}
	go w.run()
	return (*Shader)(s), nil
}

// watcher compares file contents, since modification times miss quick edits and replaced
// files.
type watcher struct {
	path       string
	shader     weak.Pointer[shader.Shader] // weak, so that an unreachable Shader is collected
	lastSource *compiler.Source            // the last one compiled, successfully or not
}

func (w *watcher) run() {
	for {
		time.Sleep(pollInterval)
		if w.shader.Value().Current() == nil {
			return
		}
		w.poll()
	}
}

func (w *watcher) poll() {
	source, err := compiler.Assemble(w.path)
	if err != nil {
		w.lastSource = nil
		w.shader.Value().SetReloadResult(nil, err)
		return
	}
	if source.HasSameFiles(w.lastSource) {
		return
	}
	// Reverting an invalid edit needs no new program, and so no new pipelines.
	p := w.shader.Value().Current()
	if p != nil && p.SourceHash != source.Hash {
		p, err = w.compile(source, p)
	}
	if !errors.Is(err, compiler.ErrMissingTool) {
		w.lastSource = source
	}
	w.shader.Value().SetReloadResult(p, err)
}

func (w *watcher) compile(source *compiler.Source, old *shader.Program) (*shader.Program, error) {
	p, err := source.Compile()
	if err != nil {
		return nil, err
	}
	if err := p.CheckReplaces(old); err != nil {
		return nil, fmt.Errorf("%s: the edit is incompatible with the running program: %w", w.path, err)
	}
	return p, nil
}
