package scene3d

import (
	"image"
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader/abi"
)

// casterSlopeBias is the slope-scaled depth bias of the shadow pass, for reversed-Z.
const casterSlopeBias = -1.5

// recordShadowMap draws every light's tiles in one pass, to an ordinary target that the
// planner then orders, stores and frees.
func (s *Scene) recordShadowMap() error {
	if len(s.casters.all) == 0 {
		return nil
	}
	a := &s.atlas
	s.listShadowLights()
	if len(a.lights) == 0 {
		return nil
	}
	size, err := a.pack()
	if err != nil {
		return err
	}
	s.casters.sortIntoBatches(s.batches)
	for i := range a.lights {
		if light := &a.lights[i]; s.setLightMatrices(light) {
			s.addTileCalls(light, size)
		}
	}
	if len(s.calls) > 0 {
		a.texture, err = s.flushShadowCalls(size)
	}
	return err
}

func (s *Scene) listShadowLights() {
	a := &s.atlas
	a.reset()
	if d := &s.directional; d.size != 0 && d.planCascades(s.view) {
		a.lights = append(a.lights, lightTiles{tileCount: d.cascadeCount, tileSize: d.tileSize})
	}
	for i := range s.batches {
		a.addPunctualLights(s.batches[i].lighting)
	}
}

// setLightMatrices returns false if nothing visible can be in the light's shadow.
func (s *Scene) setLightMatrices(light *lightTiles) bool {
	if light.punctual.size == 0 {
		s.directional.anchor = s.gridAnchors.update(s.surface.Surface, s.view, &s.directional.landmarks)
		return s.directional.setTileMatrices(s.view, light, &s.atlas.cascades)
	}
	position, radius := light.punctual.position.Sub(s.view.origin), light.punctual.maxDistance
	if radius < math.MaxFloat32 && !s.view.intersectsBox(&aabb{position, geom.Vec3{radius, radius, radius}}) {
		return false
	}
	nearest, farthest := radius, float32(0)
	for i := range s.casters.all {
		c := &s.casters.all[i]
		minDistance, maxDistance := c.bounds.getDistanceRange(position)
		if s.batches[c.batchIndex].movesVertices {
			minDistance = 0
		}
		nearest, farthest = min(nearest, minDistance), max(farthest, maxDistance)
	}
	depthRatio := float32(1e5)
	if s.Recorder.Device.Caps.SampledDepth != gpu.D32F {
		depthRatio = 100
	}
	// In a tile's corner, a caster's distance is up to √7 times its depth.
	light.punctual.setTileMatrices(light, position, max(nearest/3, min(farthest, radius)/depthRatio))
	return nearest < radius
}

func (s *Scene) addTileCalls(light *lightTiles, atlasSize image.Point) {
	firstCall := len(s.calls)
	var u drawUniforms
	s.setViewUniforms(&u.view)
	u.view.PixelSize = [2]float32{2 / float32(atlasSize.X), 2 / float32(atlasSize.Y)}
	u.view.Reversed, u.view.ShadowPass = abi.BoolOf(true), abi.BoolOf(true)
	for i := range light.tileCount {
		tile := light.getTileRect(i)
		u.view.ToClip = getTileToAtlasMatrix(tile, atlasSize).Mul(light.toClip[i])
		var previous *batchKey
		for _, b := range s.casters.batches {
			if !light.belongsTo(b.lighting) {
				continue
			}
			instances := s.cullCasters(&b, &light.cullPlanes[i], &light.punctual)
			if len(instances) == 0 {
				continue
			}
			call := b.buildCall(instances, b.getSplitReason(previous, record.SplitShadowTile))
			call.Scissor, call.Hints = tile, b.getHints(previous, b.site)
			s.addCasterCall(b.batchKey, &call, &u)
			previous = b.batchKey
		}
	}
	if len(s.calls) > firstCall {
		light.shadow.Origin = [2]float32{float32(light.origin.X), float32(light.origin.Y)}
		light.shadow.TileSize, light.shadow.TileCount = float32(light.tileSize), int32(light.tileCount)
	}
}

func (s *Scene) addCasterCall(k *batchKey, call *record.Call, u *drawUniforms) {
	call.Program = k.selectDepthProgram(k.isDithered())
	call.Depth = gpu.DepthState{Enabled: true, Test: gpu.Greater, Write: true}
	call.SlopeBias = casterSlopeBias
	if call.Program.ReadsDepth || call.Program.WritesDepth {
		call.DepthMapping = gpu.InvertFragmentDepth
	}
	u.scene = abi.SceneBlock{}
	if k.shaderAffectsDepth {
		s.setSceneUniforms(k.bindings, &u.scene) // its alpha may depend on the eye or the lights
	}
	k.setMaterialUniforms(&u.material)
	u.material.DepthThreshold = abi.DitheredThreshold
	k.bindResources(s.Recorder, call, u)
	s.calls = append(s.calls, *call)
}

// cullCasters returns the instances of b that are inside planes and in a punctual light's range.
func (s *Scene) cullCasters(b *casterBatch, planes *[4][4]float32, light *punctualShadow) []abi.Instance {
	first, position := len(s.instances), light.position.Sub(s.view.origin)
	for i := range b.casters {
		c := &b.casters[i]
		isInside := c.bounds.intersectsPlanes(planes[:])
		if isInside && light.size != 0 {
			minDistance, _ := c.bounds.getDistanceRange(position)
			isInside = minDistance <= light.maxDistance
		}
		if isInside || b.movesVertices {
			arena.Extend(&s.instances, 1)[0] = s.instances[c.instanceIndex]
		}
	}
	return s.instances[first:]
}

// flushShadowCalls records the pending calls on a new shadow map, and returns its texture.
func (s *Scene) flushShadowCalls(size image.Point) (resource.Binding, error) {
	r := s.Recorder
	defer func() { s.calls = arena.Truncate(s.calls) }()
	shadowMap, err := s.shadowMaps.acquire(size)
	if err != nil {
		return resource.Binding{}, err
	}
	surface, err := r.Surface(&shadowMap)
	if err != nil {
		return resource.Binding{}, err
	}
	r.Clear(surface, resource.Colors{})
	for i := range s.calls {
		r.Draw(surface, &s.calls[i])
	}
	sampled, err := r.Sample(&shadowMap)
	return sampled.WithSampler(gpu.NearestSampler), err
}

// getTileToAtlasMatrix transforms a tile's clip space to the atlas's.
func getTileToAtlasMatrix(tile image.Rectangle, atlasSize image.Point) geom.Mat4 {
	width, height := float32(atlasSize.X), float32(atlasSize.Y)
	return geom.Mat4{
		0: float32(tile.Dx()) / width, 5: float32(tile.Dy()) / height, 10: 1,
		12: float32(tile.Min.X+tile.Max.X)/width - 1, 13: 1 - float32(tile.Min.Y+tile.Max.Y)/height, 15: 1,
	}
}
