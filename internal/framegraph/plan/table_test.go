package plan

import (
	"fmt"
	"strings"
	"testing"

	"github.com/onepass/onepass/msaa"
)

func describe(p *Plan, surface int32) string {
	var lines []string
	for _, s := range countPasses(p) {
		if s.Surface != surface {
			continue
		}
		line := fmt.Sprintf("%v/%v", s.Color.Load, s.Color.Store)
		if s.Redraw {
			line += " redraw"
		}
		if s.HasDepthStencil {
			line += fmt.Sprintf(" depth %v/%v stencil %v/%v", s.Depth.Load, s.Depth.Store, s.Stencil.Load, s.Stencil.Store)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

func TestChoiceOfOps(t *testing.T) {
	const it, other = 0, 1
	const noStencil = " stencil DONT_CARE/DONT_CARE"
	old := Surface{Initial: Color, Keeps: Color}
	fresh4x := Surface{Multisampled: true, Keeps: Color}
	old4x := Surface{Multisampled: true, Initial: Color, Keeps: Color}
	draw := func(b *builder) { b.draw(it, 0) }
	drawDepth := func(b *builder) { b.draw(it, Depth) }
	cover := func(b *builder) { b.record(Op{Kind: Draw, Surface: it, Covers: true}) }
	smooth := func(b *builder) { b.record(Op{Kind: Draw, Surface: it, PixelAligned: true}) }
	smoothCover := func(b *builder) { b.record(Op{Kind: Draw, Surface: it, PixelAligned: true, Covers: true}) }
	kept4x := Surface{Multisampled: true, Initial: Color | Samples, Keeps: Color | Samples}
	wipe := func(b *builder) { b.clear(it) }
	drawStencil := func(b *builder) { b.draw(it, Stencil) }
	read := func(b *builder) { b.draw(other, 0, it) }
	readDepth := func(b *builder) { b.record(Op{Kind: Draw, Surface: other}, Read{Texture: it, What: Depth}) }
	elsewhere := func(b *builder) { b.draw(other, 0) }
	under := func(p msaa.Policy) func(*builder) { return func(b *builder) { b.Policy = p } }
	type calls = []func(*builder)

	for _, c := range []struct {
		name     string
		surface  Surface
		calls    calls
		expected string
	}{
		{"starts with Clear", old, calls{wipe, cover}, "CLEAR/STORE"},
		{"is new", Surface{Keeps: Color}, calls{draw}, "CLEAR/STORE"},
		{"is covered", old4x, calls{cover, draw}, "DONT_CARE/RESOLVE"},
		{"continues", old, calls{draw, elsewhere, draw}, "LOAD/STORE"},
		{"continues without samples", old4x, calls{draw}, "DONT_CARE/RESOLVE redraw"},
		{"needs depth", fresh4x, calls{drawDepth, elsewhere, draw}, "CLEAR/RESOLVE depth CLEAR/DONT_CARE" + noStencil},
		{"is read, then continued", fresh4x, calls{drawDepth, read, drawDepth},
			"CLEAR/RESOLVE_AND_STORE depth CLEAR/STORE" + noStencil + "; LOAD/RESOLVE depth LOAD/DONT_CARE" + noStencil},
		{"is read, then cleared", fresh4x, calls{draw, read, wipe, draw}, "CLEAR/RESOLVE; CLEAR/RESOLVE"},
		{"is split but not read", fresh4x, calls{
			func(b *builder) {
				b.MaxCost = 1
				b.record(Op{Kind: Draw, Surface: it, Cost: 1})
				b.record(Op{Kind: Draw, Surface: it, Cost: 1})
			}}, "CLEAR/STORE; LOAD/RESOLVE"},
		{"keeps samples", Surface{Multisampled: true, Initial: Color | Samples, Keeps: Color | Samples}, calls{draw}, "LOAD/RESOLVE_AND_STORE"},
		{"keeps depth", Surface{Keeps: Color | Depth}, calls{drawDepth, drawStencil}, "CLEAR/STORE depth CLEAR/STORE stencil CLEAR/DONT_CARE"},
		{"has its depth sampled", Surface{}, calls{drawDepth, readDepth}, "CLEAR/DONT_CARE depth CLEAR/STORE" + noStencil},
		{"carries depth past a stencil pass", old, calls{drawDepth, read, drawStencil, read, drawDepth},
			"LOAD/STORE depth CLEAR/STORE" + noStencil + "; LOAD/STORE depth LOAD/STORE stencil CLEAR/DONT_CARE; LOAD/STORE depth LOAD/DONT_CARE" + noStencil},
		{"is cleared unread", old, calls{drawDepth, wipe}, "CLEAR/STORE"},
		{"is transient and unread", Surface{}, calls{wipe, draw}, ""},
		{"needs no samples", old4x, calls{smooth, smooth}, "LOAD/STORE"},
		{"needs them for its last draw", fresh4x, calls{smooth, draw}, "CLEAR/RESOLVE"},
		{"needs them only after a read", fresh4x, calls{smooth, read, draw}, "CLEAR/STORE; DONT_CARE/RESOLVE redraw"},
		{"carries on from samples that differ", fresh4x, calls{draw, read, smooth}, "CLEAR/RESOLVE_AND_STORE; LOAD/RESOLVE"},
		{"covers samples that differ", fresh4x, calls{draw, read, smoothCover}, "CLEAR/RESOLVE; DONT_CARE/STORE"},
		{"needs them only for a hidden draw", fresh4x, calls{draw, smoothCover}, "CLEAR/STORE"},
		{"carries on from kept samples", kept4x, calls{smooth}, "LOAD/RESOLVE_AND_STORE"},
		{"keeps samples that are all alike", kept4x, calls{wipe, smooth}, "CLEAR/STORE"},
		{"PerSwitch samples as Auto does", fresh4x, calls{under(msaa.PerSwitch), smooth, elsewhere, draw}, "CLEAR/RESOLVE_AND_STORE; LOAD/RESOLVE_AND_STORE"},
		{"StoreAll", fresh4x, calls{under(msaa.StoreAll), drawDepth, elsewhere, draw}, "CLEAR/RESOLVE_AND_STORE depth CLEAR/STORE stencil DONT_CARE/STORE"},
		{"PerSwitch", fresh4x, calls{under(msaa.PerSwitch), draw, elsewhere, draw}, "CLEAR/RESOLVE_AND_STORE; LOAD/RESOLVE_AND_STORE"},
		{"SeparateResolve", fresh4x, calls{under(msaa.SeparateResolve), draw}, "CLEAR/STORE; LOAD/RESOLVE"},
	} {
		var b builder
		b.texture(c.surface)
		b.texture(old)
		for _, call := range c.calls {
			call(&b)
		}
		if got := describe(new(Planner).Plan(&b.Frame), it); got != c.expected {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.expected)
		}
	}
}
