package shader

import "sync/atomic"

// Shader is a handle to a Program, which hot reloading may replace. Its methods accept a
// nil or zero Shader, and are safe for concurrent use.
type Shader struct {
	current atomic.Pointer[Program]
	err     atomic.Pointer[error]
}

// NewShader returns a handle to p.
func NewShader(p *Program) *Shader {
	s := new(Shader)
	s.current.Store(p)
	return s
}

// Current returns the last program that loaded without an error, or nil for a nil, zero or
// released Shader.
func (s *Shader) Current() *Program {
	if s == nil {
		return nil
	}
	return s.current.Load()
}

// SetReloadResult stores err, and makes p the current program if err is nil. It does
// nothing to a released Shader.
func (s *Shader) SetReloadResult(p *Program, err error) {
	old := s.Current()
	if old == nil {
		return
	}
	if err == nil {
		s.current.CompareAndSwap(old, p)
	}
	s.err.Store(&err)
}

// Err returns the error of the latest reload.
func (s *Shader) Err() error {
	if s == nil {
		return nil
	}
	if err := s.err.Load(); err != nil {
		return *err
	}
	return nil
}

// Release makes Current return nil from now on.
func (s *Shader) Release() {
	if s != nil {
		s.current.Store(nil)
	}
}
