package main

// getAutopilotControl plays with a player's controls: it takes the orb where it stands,
// waits until the next platform is within a jump, and goes there.
func getAutopilotControl(w *world) control {
	const cruise, longestJump, highestJump = 5, 1.7, 0.9
	here, next := course[w.platform], course[min(w.platform+1, len(course)-1)]
	landing := next.getClosestPoint(here.top(w.time), w.time+0.6)
	gap := landing.Sub(here.getClosestPoint(landing, w.time+0.3))
	inReach := projectToGround(gap).Len() < longestJump && next.top(w.time + 0.8)[1]-here.top(w.time + 0.3)[1] < highestJump

	goal := here.top(w.time)
	if !w.hasOrb(w.platform) && (inReach || !w.grounded) {
		goal = next.top(w.time)
	}
	desiredVelocity := projectToGround(goal.Sub(w.position)).Mul(3)
	desiredVelocity = desiredVelocity.Mul(cruise / max(desiredVelocity.Len(), cruise))
	ahead := w.position.Add(w.velocity.Mul(0.1))
	return control{push: desiredVelocity.Sub(projectToGround(w.velocity)), jump: !isAbove(here, ahead, w.time) && !isAbove(next, ahead, w.time)}
}

func isAbove(p platform, point vec, time float32) bool {
	return projectToGround(p.getClosestPoint(point, time).Sub(point)).Len() == 0
}
