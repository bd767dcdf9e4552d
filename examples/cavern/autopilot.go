package main

// getAutopilotInput runs right, jumps at walls and pits of lava, and stamps on slimes.
func (w *world) getAutopilotInput() heroInput {
	h := w.hero
	overLava := func(dx float32) bool { return overlapsCell(h.offset(dx, 8*tile).box(1, 8*tile), lava) }
	wall := overlapsCell(h.offset(14, 0).box(2, 8), rock)
	atLedge := !overlapsCell(h.offset(2, 1).box(1, 1), rock) && overLava(10)
	m := heroInput{run: 1, jump: wall || atLedge, jumpHeld: true}
	if h.vy > 0 && overLava(8) && !overLava(0) {
		m.run = 0 // land before the pit, and jump it from there
	}
	for _, s := range w.slimes {
		m.jump = m.jump || s.hitbox().Overlaps(h.offset(10, 0).box(16, 8))
		if s.offset(0, -8).box(tile, 4*tile).Contains(h.x, h.y) {
			m.run = max(-1, min((s.x-h.x)/4, 1))
		}
	}
	m.jump = m.jump && w.groundedTimer > 0
	return m
}
