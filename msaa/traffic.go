package msaa

// Traffic is modelled memory bandwidth in bytes, on a tile GPU: width × height × bytes
// per sample × samples for each LOAD and each STORE, and one sample per pixel for each
// resolve and redraw. It excludes compression, caches, and the textures and vertices
// that draws read.
type Traffic struct{ Read, Written int64 }

// GBPerSecond returns the traffic of a frame at a frame rate, in 10⁹ bytes a
// second.
func (t Traffic) GBPerSecond(fps float64) float64 {
	return float64(t.Read+t.Written) * fps / 1e9
}

// Traffic returns the modelled traffic of the pass.
func (p Pass) Traffic() Traffic {
	var t Traffic
	for _, a := range p.Attachments {
		imageBytes := p.imageBytes(a)
		if a.Load == Load {
			t.Read += imageBytes * int64(p.Samples)
		}
		if p.Redraw && a.Aspect == Color {
			t.Read += imageBytes
		}
		if a.Store.Stores() {
			t.Written += imageBytes * int64(p.Samples)
		}
		if a.Store.Resolves() {
			t.Written += imageBytes
		}
	}
	return t
}

func (p Pass) imageBytes(a Attachment) int64 {
	return int64(p.Width) * int64(p.Height) * int64(a.BytesPerSample)
}

// Traffic returns the modelled traffic of the frame's passes and copies.
func (r Report) Traffic() Traffic {
	var total Traffic
	for _, p := range r.Passes {
		t := p.Traffic()
		total.Read += t.Read
		total.Written += t.Written
	}
	for _, c := range r.Copies {
		total.Read += c.Bytes
		total.Written += c.Bytes
	}
	return total
}

// Memory returns the modelled size in bytes of the textures that the frame's
// passes drew or resolved into, counting a shared one once.
func (r Report) Memory() int64 {
	type textureAspect struct {
		texture int
		aspect  Aspect
	}
	sizes := map[textureAspect]int64{}
	for _, p := range r.Passes {
		for _, a := range p.Attachments {
			sizes[textureAspect{a.Texture, a.Aspect}] = p.imageBytes(a) * int64(p.Samples)
			if a.Store.Resolves() {
				sizes[textureAspect{a.ResolveTexture, a.Aspect}] = p.imageBytes(a)
			}
		}
	}
	var total int64
	for _, size := range sizes {
		total += size
	}
	return total
}
