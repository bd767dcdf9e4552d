package batch2d

import "github.com/onepass/onepass/internal/framegraph/resource"

// DrawAtlasPage draws a full atlas page, for the inspector.
func (b *Batcher) DrawAtlasPage(state *DrawState, page *resource.Texture, dst Rect) {
	texture := resource.FullRegion(resource.Binding{Texture: page}, page.Desc.Format, page.Desc.Width, page.Desc.Height)
	if b.ValidateRect(dstNames, dst) && b.prepareBatch(state, needsTexture|needsClamp, &texture, state.Sampling()) {
		x := spriteAxis{interval{0, texture.Width}, makeLocalInterval(dst.X, dst.W), resource.NoClamp}
		y := spriteAxis{interval{0, texture.Height}, makeLocalInterval(dst.Y, dst.H), resource.NoClamp}
		b.addSpriteQuad(state, &texture, x, y)
	}
}
