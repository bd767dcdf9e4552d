package scene3d

import (
	"errors"
	"image"
	"slices"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/shader/abi"
)

const (
	maxAtlasSize = 8192
	minTileSize  = 16
	// hardEdge is the Shadow.FadeSlope of a tile that does not fade.
	hardEdge = 1e9
)

// clipToTile transforms a tile's clip space to UVs, with 0, 0 at the top left.
var clipToTile = geom.Mat4{0: 0.5, 5: -0.5, 10: 1, 12: 0.5, 13: 0.5, 15: 1}

// shadowAtlas holds the tiles of all of a scene's lights, so that they need one pass and one sampler.
type shadowAtlas struct {
	lights   []lightTiles
	cascades [abi.MaxCascades][4]float32
	texture  resource.Binding
}

// lightTiles is one light's tiles.
type lightTiles struct {
	punctual            punctualShadow // zero for the directional light
	tileCount, tileSize int
	origin              image.Point
	toClip              [abi.CubeTileCount]geom.Mat4 // view space to each tile's clip space
	cullPlanes          [abi.CubeTileCount][4][4]float32
	depthBias           float32    // a directional light's first texel size, in depth units
	shadow              abi.Shadow // TileCount is 0 until a caster is drawn
}

func (b *lightTiles) columnCount() int {
	if b.tileCount == abi.CubeTileCount {
		return 3
	}
	return min(b.tileCount, 2)
}

func (b *lightTiles) size() image.Point {
	return image.Pt(b.columnCount(), (b.tileCount+b.columnCount()-1)/b.columnCount()).Mul(b.tileSize)
}

func (b *lightTiles) getTileRect(index int) image.Rectangle {
	cell := image.Pt(index%b.columnCount(), index/b.columnCount())
	return image.Rect(0, 0, b.tileSize, b.tileSize).Add(b.origin).Add(cell.Mul(b.tileSize))
}

// belongsTo reports whether l has this light, with shadows.
func (b *lightTiles) belongsTo(l *Lighting) bool {
	if b.punctual.size == 0 {
		return l.shadow.size != 0
	}
	for i := range int(l.count) {
		if l.getPunctualShadow(i) == b.punctual {
			return true
		}
	}
	return false
}

func (a *shadowAtlas) reset() { *a = shadowAtlas{lights: a.lights[:0]} }

// find returns the tiles of a punctual light, or for the zero value those of the
// directional light. It returns nil if there are none.
func (a *shadowAtlas) find(l punctualShadow) *lightTiles {
	for i := range a.lights {
		if a.lights[i].punctual == l {
			return &a.lights[i]
		}
	}
	return nil
}

func (a *shadowAtlas) addPunctualLights(l *Lighting) {
	for i := range int(l.count) {
		if found := l.getPunctualShadow(i); found.size != 0 && a.find(found) == nil {
			a.lights = append(a.lights, lightTiles{punctual: found, tileCount: found.tileCount(), tileSize: found.size})
		}
	}
}

// pack positions the lights' tiles, halving the largest until all fit.
func (a *shadowAtlas) pack() (size image.Point, err error) {
	for {
		slices.SortStableFunc(a.lights, func(b, c lightTiles) int { return c.size().Y - b.size().Y })
		tallest := a.lights[0].size().Y
		for height := tallest; height <= maxAtlasSize; height += tallest {
			if size = a.packColumns(height); size.X <= maxAtlasSize {
				return size, nil
			}
		}
		largest := slices.MaxFunc(a.lights, func(b, c lightTiles) int { return b.tileSize - c.tileSize }).tileSize
		if largest == minTileSize {
			return size, errors.New("the shadow maps of one camera's lights do not fit in an 8192x8192 atlas; clear Shadows on some lights")
		}
		for i := range a.lights {
			if b := &a.lights[i]; b.tileSize == largest {
				b.tileSize = max(b.tileSize/2, minTileSize)
			}
		}
	}
}

// packColumns positions the lights' tiles in columns of at most height texels.
func (a *shadowAtlas) packColumns(height int) (size image.Point) {
	var next image.Point
	for i := range a.lights {
		b := &a.lights[i]
		if next.Y+b.size().Y > height {
			next = image.Pt(size.X, 0)
		}
		b.origin = next
		end := next.Add(b.size())
		size = image.Pt(max(size.X, end.X), max(size.Y, end.Y))
		next.Y = end.Y
	}
	return size
}

// shadowKind selects the shader variant that samples a draw's shadows.
type shadowKind uint8

const (
	noShadows    shadowKind = iota
	singleShadow            // the atlas is one directional tile
	atlasShadows
)

func (a *shadowAtlas) getKind(l *Lighting) shadowKind {
	switch {
	case a.texture.Empty() || l.shadow.size == 0 && !l.hasPunctualShadows:
		return noShadows
	case len(a.lights) == 1 && a.lights[0].tileCount == 1 && a.lights[0].punctual.size == 0 && l.shadow.size != 0:
		return singleShadow
	}
	return atlasShadows
}

// setUniforms describes the tiles of l's lights, for the shader variants of both kinds.
func (a *shadowAtlas) setUniforms(l *Lighting, block *abi.SceneBlock) {
	block.Shadows.Cascades = a.cascades
	for i := range l.count {
		punctual := l.getPunctualShadow(int(i))
		isDirectional := l.shadow.size != 0 && i == l.shadowLight
		light := a.find(punctual)
		if light == nil || !isDirectional && punctual.size == 0 {
			continue
		}
		block.Shadows.OfLight[i] = light.shadow
		if isDirectional && a.getKind(l) == singleShadow {
			block.ShadowLight, block.ShadowTexel = i, light.shadow.TexelSize
			block.ToShadow = geom.Translate(0, 0, light.depthBias).Mul(light.shadow.ToTile)
		}
	}
}
