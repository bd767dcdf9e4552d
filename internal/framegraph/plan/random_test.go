package plan

import (
	"math/rand/v2"

	"github.com/onepass/onepass/msaa"
)

var policies = []msaa.Policy{msaa.Auto, msaa.StoreAll, msaa.PerSwitch, msaa.SeparateResolve}

// builder records frames under the recorder's invariant: a texture is initialized
// before it is read.
type builder struct {
	Frame
	defined []Contents
}

func (b *builder) texture(surfaces ...Surface) int32 {
	index := int32(len(b.Textures))
	b.Textures = append(b.Textures, Texture{Bytes: 1000, Movable: len(surfaces) == 1, Transient: surfaces[0].Keeps == 0})
	for _, s := range surfaces {
		s.Texture = index
		b.Surfaces = append(b.Surfaces, s)
		b.defined = append(b.defined, s.Initial)
	}
	return int32(len(b.Surfaces) - 1)
}

func (b *builder) record(op Op, reads ...Read) {
	for _, r := range reads {
		for i, s := range b.Surfaces {
			switch {
			case s.Texture != r.Texture || b.defined[i]&r.What != 0:
			case r.What == Color:
				b.record(Op{Kind: Clear, Surface: int32(i)})
			default:
				b.record(Op{Kind: Draw, Surface: int32(i), Uses: Depth})
			}
		}
	}
	op.FirstRead = int32(len(b.Reads))
	b.Reads = append(b.Reads, reads...)
	op.EndRead = int32(len(b.Reads))
	b.Ops = append(b.Ops, op)
	if op.Kind == Clear {
		b.defined[op.Surface] = 0
	}
	b.defined[op.Surface] |= Color | op.Uses
}

func (b *builder) clear(surface int32) { b.record(Op{Kind: Clear, Surface: surface}) }

func (b *builder) draw(surface int32, uses Contents, sources ...int32) {
	var reads []Read
	for _, s := range sources {
		reads = append(reads, Read{Texture: b.Surfaces[s].Texture, What: Color})
	}
	b.record(Op{Kind: Draw, Surface: surface, Uses: uses}, reads...)
}

func randomSurfaces(r *rand.Rand) []Surface {
	s := Surface{Multisampled: r.IntN(2) == 0}
	s.DepthOnly = !s.Multisampled && r.IntN(5) == 0
	if r.IntN(4) > 0 {
		s.Keeps = Color | Contents(r.IntN(16)&r.IntN(16))
	}
	surfaces := make([]Surface, 1+r.IntN(5)/4)
	for i := range surfaces {
		s.Initial = 0
		if r.IntN(3) > 0 {
			s.Initial = Color | Contents(r.IntN(16))
		}
		if !s.Multisampled {
			s.Initial &^= Samples
		}
		if s.DepthOnly {
			s.Initial &^= Color
			s.Keeps &^= Color
		}
		surfaces[i] = s
	}
	return surfaces
}

func randomFrame(seed uint64) *Frame {
	r := rand.New(rand.NewPCG(seed, 1))
	var b builder
	for range 1 + r.IntN(4) {
		b.texture(randomSurfaces(r)...)
		if r.IntN(6) == 0 {
			b.Textures[len(b.Textures)-1].Bytes = SnapshotBudget * 2 / 3
		}
	}
	b.MaxCost = int32(r.IntN(4) / 3 * 3)
	for range r.IntN(30) {
		op := Op{Kind: Draw, Surface: int32(r.IntN(len(b.Surfaces))), Cost: 1, PixelAligned: r.IntN(3) > 0}
		var reads []Read
		for r.IntN(3) == 0 {
			s := b.Surfaces[r.IntN(len(b.Surfaces))]
			what := Color
			if s.DepthOnly || !s.Multisampled && r.IntN(3) == 0 {
				what = Depth
			}
			reads = append(reads, Read{Texture: s.Texture, What: what})
		}
		switch roll := r.IntN(10); {
		case roll == 0:
			op.Kind, reads = Clear, nil
		case roll < 5 && r.IntN(2) == 0 || b.Surfaces[op.Surface].DepthOnly:
			op.Uses = Contents(1+r.IntN(3)) * Depth
		case roll == 5:
			op.Kind, op.Covers = Transfer, b.defined[op.Surface]&Color == 0 || r.IntN(2) == 0
		case roll == 6:
			op.Covers = true
		}
		b.record(op, reads...)
	}
	return &b.Frame
}

// withEarlyReads gives some draws the reads of an earlier op, as sorting does.
func withEarlyReads(f *Frame, seed uint64) *Frame {
	r := rand.New(rand.NewPCG(seed, 2))
	for i, op := range f.Ops {
		for at := op.FirstRead; at < op.EndRead; at++ {
			earlier := r.IntN(i + 1)
			if from := f.Ops[earlier]; from.FirstRead < from.EndRead {
				f.Reads[at] = f.Reads[from.FirstRead]
				f.Reads[at].Age += int32(i - earlier)
			}
		}
	}
	return f
}
