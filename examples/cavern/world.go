package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/onepass/onepass/draw"
)

// The rules, in pixels and seconds.
const (
	runSpeed, slimeSpeed = 84, 18
	gravity, jumpSpeed   = 620, 228
	jumpGracePeriod      = 0.1 // how early or late a jump may be pressed
	fullHearts           = 3
)

// heroInput is what the player, or the autopilot, asks of the hero.
type heroInput struct {
	run            float32 // from -1 to 1
	jump, jumpHeld bool    // the button went down; it is still down
}

type body struct {
	point
	previous point // a step ago, to draw between steps
	vx, vy   float32
}

func newBodyAt(p point) body { return body{point: p, previous: p} }

func (b body) hitbox() draw.Rect { return b.box(8, 10) }

type particle struct {
	body
	life  float32
	color draw.Color
}

type world struct {
	hero                           body
	facing                         float32
	groundedTimer, jumpBufferTimer float32 // seconds of jumpGracePeriod left
	invulnerableTimer              float32 // seconds until slimes hurt again
	camera                         body
	checkpoint, exit               point
	gems, torches                  []point
	slimes                         []body
	particles                      []particle
	hearts, collected              int
	escaped                        bool
	time                           float32
	random                         *rand.Rand
}

func newWorld() *world {
	w := &world{facing: 1, hearts: fullHearts, random: rand.New(rand.NewPCG(1, 2))}
	for column, row := range iterateCells(draw.Rect{W: levelWidth, H: levelHeight}) {
		switch p := (point{float32(column*tile + tile/2), float32(row*tile + tile)}); getCell(column, row) {
		case '@':
			w.hero, w.camera, w.checkpoint = newBodyAt(p), newBodyAt(p), p
		case 'E':
			w.exit = p
		case '*':
			w.gems = append(w.gems, p)
		case 'T':
			w.torches = append(w.torches, p)
		case 's':
			w.slimes = append(w.slimes, body{point: p, previous: p, vx: -slimeSpeed})
		}
	}
	return w
}

func (w *world) isOver() bool { return w.escaped || w.hearts == 0 }

func (w *world) step(m heroInput, dt float32) {
	w.hero.previous, w.camera.previous = w.hero.point, w.camera.point
	w.moveSlimes(dt)
	if !w.isOver() {
		w.time += dt
		w.invulnerableTimer -= dt
		w.moveHero(m, dt)
		w.resolveContacts()
	}
	w.camera.point = w.camera.lerp(w.hero.offset(20*w.facing, -12), 5*dt)
	w.moveParticles(dt)
}

func (w *world) moveHero(m heroInput, dt float32) {
	h := &w.hero
	w.groundedTimer, w.jumpBufferTimer = w.groundedTimer-dt, w.jumpBufferTimer-dt
	if m.jump {
		w.jumpBufferTimer = jumpGracePeriod
	}
	if w.groundedTimer > 0 && w.jumpBufferTimer > 0 {
		h.vy, w.groundedTimer, w.jumpBufferTimer = -jumpSpeed, 0, 0
		w.emitParticles(h.point, 6, 25, dust)
	}
	if h.vy += gravity * dt; h.vy < 0 && !m.jumpHeld {
		h.vy += gravity * dt // letting go cuts a jump short
	}
	h.vy = min(h.vy, 1.5*jumpSpeed) // under half a tile a step, so that no floor is missed
	h.vx = m.run * runSpeed
	if m.run != 0 {
		w.facing = float32(math.Copysign(1, float64(m.run)))
	}
	h.x += h.vx * dt
	if overlapsCell(h.hitbox(), rock) {
		h.x, h.vx = h.previous.x, 0
	}
	h.y += h.vy * dt
	if overlapsCell(h.hitbox(), rock) {
		if h.vy > 0 {
			h.y, w.groundedTimer = float32(int(h.y/tile)*tile), jumpGracePeriod
		} else {
			h.y = h.previous.y
		}
		h.vy = 0
	}
}

func (w *world) moveSlimes(dt float32) {
	for i := range w.slimes {
		s := &w.slimes[i]
		ahead := s.offset(s.vx/slimeSpeed*6, 0)
		if overlapsCell(ahead.box(1, 1), rock) || !overlapsCell(ahead.offset(0, 1).box(1, 1), rock) {
			s.vx = -s.vx
		}
		s.previous, s.x = s.point, s.x+s.vx*dt
	}
}

// resolveContacts applies whatever the hero is touching.
func (w *world) resolveContacts() {
	hero := w.hero.hitbox()
	if i := slices.IndexFunc(w.gems, func(p point) bool { return hero.Overlaps(p.box(tile, tile)) }); i >= 0 {
		w.emitParticles(w.gems[i].offset(0, -6), 24, 70, cyan)
		w.gems = slices.Delete(w.gems, i, i+1)
		w.collected++
	}
	for _, torch := range w.torches {
		if hero.Overlaps(torch.box(tile, 4*tile)) {
			w.checkpoint = torch
		}
	}
	w.escaped = hero.Overlaps(w.exit.box(4, tile))
	slime := slices.IndexFunc(w.slimes, func(s body) bool { return hero.Overlaps(s.box(9, 7)) })
	switch {
	case w.escaped:
		w.emitParticles(w.exit.offset(0, -8), 80, 120, gold)
	case slime >= 0 && w.hero.vy > 0:
		w.emitParticles(w.slimes[slime].point, 24, 70, green)
		w.slimes = slices.Delete(w.slimes, slime, slime+1)
		w.hero.vy = -0.7 * jumpSpeed
	case slime >= 0 && w.invulnerableTimer <= 0, overlapsCell(w.hero.offset(0, -4).box(4, 4), lava):
		w.emitParticles(w.hero.offset(0, -5), 40, 100, red)
		if w.hearts--; w.hearts > 0 {
			w.hero, w.invulnerableTimer = newBodyAt(w.checkpoint), 1.5
		}
	}
}

func (w *world) emitParticles(position point, count int, speed float32, color draw.Color) {
	for range count {
		sin, cos := math.Sincos(2 * math.Pi * w.random.Float64())
		v := speed * w.random.Float32()
		w.particles = append(w.particles, particle{body{position, position, v * float32(cos), v * float32(sin)}, 0.4 + w.random.Float32(), color})
	}
}

func (w *world) moveParticles(dt float32) {
	for column, row := range iterateCells(w.camera.offset(0, viewHeight).box(2*viewWidth, 2*viewHeight)) {
		if kind := getCell(column, row); (kind == lava || kind == 'T') && w.random.Float32() < 2*dt {
			w.emitParticles(point{(float32(column) + w.random.Float32()) * tile, float32(row * tile)}, 1, 20, orange)
		}
	}
	for i := range w.particles {
		p := &w.particles[i]
		p.previous, p.point = p.point, p.offset(p.vx*dt, p.vy*dt)
		p.vx, p.vy, p.life = p.vx*(1-2*dt), p.vy*(1-2*dt)-50*dt, p.life-dt // they drift up on the warm air
	}
	w.particles = slices.DeleteFunc(w.particles, func(p particle) bool { return p.life <= 0 })
}
