package shader

import (
	"errors"
	"testing"
)

func TestFailedReloadRetainsTheProgram(t *testing.T) {
	first, second, broken := new(Program), new(Program), errors.New("broken")
	s := NewShader(first)
	s.SetReloadResult(nil, broken)
	if s.Current() != first || s.Err() != broken {
		t.Errorf("after a failed reload: program %p, error %v", s.Current(), s.Err())
	}
	s.SetReloadResult(second, nil)
	if s.Current() != second || s.Err() != nil {
		t.Errorf("after a good reload: program %p, error %v", s.Current(), s.Err())
	}
}

func TestReleasedShaderIgnoresReloads(t *testing.T) {
	released := NewShader(new(Program))
	released.Release()
	for i, s := range []*Shader{nil, {}, released} {
		s.Release()
		s.SetReloadResult(new(Program), nil)
		if s.Current() != nil || s.Err() != nil {
			t.Errorf("shader %d has program %p, error %v", i, s.Current(), s.Err())
		}
	}
}
