package selfcheck

import "math/rand/v2"

// isRepeatingSeed reports whether a seed's frames mostly repeat, which exercises pass skipping.
func isRepeatingSeed(seed uint64) bool { return seed%4 == 3 }

// drawRepeatingFrame clears and draws each target, usually with the same calls as in the previous
// frame. A target samples only targets that were completed before it.
func (s *scenario) drawRepeatingFrame() {
	random, depths, subjects := s.random, s.depths, s.targets
	defer func() { s.random, s.depths, s.targets = random, depths, subjects }()
	for i := len(subjects) - 1; i >= 0; i-- {
		subject := subjects[i]
		if subject.drawSeed == 0 || random.IntN(3) == 0 {
			subject.drawSeed = random.Uint64()
		}
		s.random = rand.New(rand.NewPCG(subject.drawSeed, 0))
		s.depths = s.random.Perm(len(depths))
		s.targets = subjects[i+1:]
		for index := range subject.layers {
			s.clearAndDraw(subject.layer(index), i == 0)
		}
	}
}

func (s *scenario) clearAndDraw(l layer, isScreen bool) {
	s.clear(l, isScreen)
	if l.owner.outputCount() != 1 {
		s.drawRaw(l)
		return
	}
	pickElement(s.random, []func(layer){s.fillRect, s.drawCube, s.drawRaw})(l)
	if len(s.targets) > 0 {
		s.drawImage(l)
	}
}
