package main

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
)

type vec = geom.Vec3

var up = vec{0, 1, 0}

// Units are metres and seconds.
const (
	marbleRadius  = 0.45
	thickness     = 0.5 // of a platform
	gravity       = 20
	jumpSpeed     = 8
	thrust        = 16
	drag          = 2.4 // so the top speed is thrust/drag
	pickupRadius  = 0.95
	respawnHeight = -9
	timeLimit     = 45
	fallPenalty   = 5
)

type platform struct {
	home         vec // the center of its top face
	width, depth float32
	swing        vec // how far it slides each way from home
	hasOrb       bool
}

// course lists the platforms in the order that they are reached.
var course = [...]platform{
	{home: vec{0, 0, 0}, width: 5, depth: 5},
	{home: vec{0, 0, -4.5}, width: 2, depth: 4},
	{home: vec{0, 0, -9}, width: 5, depth: 5, hasOrb: true},
	{home: vec{6, 0.5, -9}, width: 4, depth: 4, hasOrb: true},
	{home: vec{11, 1, -9}, width: 3, depth: 3},
	{home: vec{11, 1.5, -14}, width: 4, depth: 4, hasOrb: true},
	{home: vec{11, 1.5, -20.5}, width: 3, depth: 3, swing: vec{0, 0, 2.5}},
	{home: vec{11, 1.5, -27}, width: 4, depth: 4, hasOrb: true},
	{home: vec{6.5, 1.5, -27}, width: 5, depth: 1},
	{home: vec{2, 1.5, -27}, width: 4, depth: 4, hasOrb: true},
	{home: vec{2, 2.5, -22}, width: 3, depth: 3, swing: vec{0, 1.5, 0}},
	{home: vec{2, 4, -17}, width: 4, depth: 4, hasOrb: true},
}

func (p platform) top(time float32) vec { return p.home.Add(p.swing.Mul(sin(1.2 * time))) }

func (p platform) orb() vec { return p.home.Add(up.Mul(0.8)) }

// getClosestPoint returns the point of the platform that is closest to another.
func (p platform) getClosestPoint(to vec, time float32) vec {
	top := p.top(time)
	return vec{
		clamp(to[0], top[0]-p.width/2, top[0]+p.width/2),
		clamp(to[1], top[1]-thickness, top[1]),
		clamp(to[2], top[2]-p.depth/2, top[2]+p.depth/2),
	}
}

// control is what a player, or the autopilot, asks of one step.
type control struct {
	push vec // horizontal, in world space; clamped to length 1
	jump bool
}

// world is one attempt at the course. A copy is a snapshot.
type world struct {
	position, velocity           vec
	spin                         geom.Mat4
	grounded                     bool
	platform                     int // the last one stood on
	checkpoint                   int // the platform that a fall leads back to
	taken                        [len(course)]bool
	time, timeLeft               float32
	lastPickupTime, lastFallTime float32 // the times of the latest orb and fall
}

func newWorld() world {
	const longAgo = -100
	w := world{spin: geom.Rotate(0.8, vec{1, 0, 1}), timeLeft: timeLimit, lastPickupTime: longAgo, lastFallTime: longAgo}
	w.respawn()
	return w
}

func (w *world) respawn() {
	w.platform = w.checkpoint
	w.position, w.velocity = course[w.platform].home.Add(up.Mul(marbleRadius)), vec{}
}

// nextOrb returns the first platform that still has its orb.
func (w *world) nextOrb() (index int, found bool) {
	for i := range course {
		if w.hasOrb(i) {
			return i, true
		}
	}
	return 0, false
}

func (w *world) hasOrb(index int) bool { return course[index].hasOrb && !w.taken[index] }

func (w *world) won() bool {
	_, found := w.nextOrb()
	return !found
}

func (w *world) lost() bool { return w.timeLeft == 0 && !w.won() }

func (w *world) isOver() bool { return w.won() || w.lost() }

// step moves on by dt. Once the game is over, only the platforms move.
func (w *world) step(in control, dt float32) {
	w.time += dt
	if w.isOver() {
		return
	}
	w.roll(in, dt)
	w.collide()
	for i, p := range course {
		if w.hasOrb(i) && p.orb().Sub(w.position).Len() < pickupRadius {
			w.taken[i], w.checkpoint, w.lastPickupTime = true, i, w.time
		}
	}
	if w.position[1] < respawnHeight {
		w.timeLeft, w.lastFallTime = w.timeLeft-fallPenalty, w.time
		w.respawn()
	}
	w.timeLeft = max(w.timeLeft-dt, 0)
}

func (w *world) roll(in control, dt float32) {
	if w.grounded {
		p := course[w.platform]
		w.position = w.position.Add(p.top(w.time).Sub(p.top(w.time - dt)))
		if in.jump {
			w.velocity[1] = jumpSpeed
		}
	}
	push := in.push.Mul(thrust / max(in.push.Len(), 1))
	force := push.Sub(projectToGround(w.velocity).Mul(drag)).Sub(up.Mul(gravity))
	w.velocity = w.velocity.Add(force.Mul(dt))
	w.position = w.position.Add(w.velocity.Mul(dt))
	axis := up.Cross(w.velocity)
	w.spin = geom.Rotate(axis.Len()*dt/marbleRadius, axis).Mul(w.spin)
}

func (w *world) collide() {
	w.grounded = false
	for i, p := range course {
		away := w.position.Sub(p.getClosestPoint(w.position, w.time))
		if overlap, normal := marbleRadius-away.Len(), away.Normalize(); overlap > 0 {
			w.position = w.position.Add(normal.Mul(overlap))
			w.velocity = w.velocity.Sub(normal.Mul(min(w.velocity.Dot(normal), 0)))
			if normal[1] > 0.6 {
				w.grounded, w.platform = true, i
			}
		}
	}
}

func projectToGround(v vec) vec { return vec{v[0], 0, v[2]} }

func clamp(x, low, high float32) float32 { return min(max(x, low), high) }

func sin(x float32) float32 { return float32(math.Sin(float64(x))) }
