package record

// Camera identifies a 3D view by the address of its view-projection matrix.
type Camera *[16]float32

// RunInfo describes a reserved Run op, and its surface when it was reserved. A run
// is the sorting scope that 3D draws share with 2D draws on world planes.
type RunInfo struct {
	Op     OpID
	Camera Camera
	// Reason is the split reason of the run's first call.
	Reason                SplitReason
	ClearCount, ReadCount int
}

// ReserveRun reserves a Run op for draws under camera.
func (r *Recorder) ReserveRun(s *Surface, camera Camera) RunInfo {
	reason := SplitOrder
	if s.Follows(Batch) {
		reason = Split3D
	} else if s.hasOpenRun() {
		reason = SplitCamera
	}
	s.lastRun = RunInfo{Op: r.Reserve(s, Run), Camera: camera, Reason: reason, ClearCount: s.ClearCount(), ReadCount: s.ReadCount()}
	return s.lastRun
}

// JoinRun returns the surface's open run if it has that camera, or else reserves one.
func (r *Recorder) JoinRun(s *Surface, camera Camera) RunInfo {
	if s.hasOpenRun() && s.lastRun.Camera == camera {
		return s.lastRun
	}
	return r.ReserveRun(s, camera)
}

func (s *Surface) hasOpenRun() bool { return s.lastRun.Camera != nil && s.CanAppend(s.lastRun.Op) }
