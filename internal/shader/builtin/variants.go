package builtin

// The variant table. Each row has a program name, a file in package glsl, and the
// macros to define, as NAME or NAME=VALUE. Run go generate after changing it.
var (
	// Blit[i] has i+1 colour outputs.
	Blit = [...]Shader{
		declare("blit1", "blit.glsl", "OUTPUTS=1"),
		declare("blit2", "blit.glsl", "OUTPUTS=2"),
		declare("blit3", "blit.glsl", "OUTPUTS=3"),
		declare("blit4", "blit.glsl", "OUTPUTS=4"),
	}
	// BlitInverted writes 1 minus each channel.
	BlitInverted = declare("blit_inverted", "blit.glsl", "OUTPUTS=1 INVERT")

	QuadFlat         = declare("quad_flat", "quad.glsl", "")
	QuadUnclamped    = declare("quad_unclamped", "quad.glsl", "TEXTURE UNCLAMPED")
	QuadSprite       = declare("quad_sprite", "quad.glsl", "TEXTURE")
	QuadRotated      = declare("quad_rotated", "quad_rotated.glsl", "")
	QuadNearest      = declare("quad_nearest", "quad.glsl", "TEXTURE NEAREST")
	QuadNearestMixed = declare("quad_nearest_mixed", "quad.glsl", "TEXTURE ROUND NEAREST")
	QuadRound        = declare("quad_round", "quad.glsl", "ROUND")
	QuadMixed        = declare("quad_mixed", "quad.glsl", "TEXTURE ROUND")
	QuadVector       = declare("quad_vector", "quad.glsl", "TEXTURE ROUND VECTOR NEAREST")
	QuadPaint        = declare("quad_paint", "quad.glsl", "TEXTURE ROUND VECTOR NEAREST PAINT")

	QuadBlur = declare("quad_blur", "quad.glsl", "TEXTURE ROUND VECTOR NEAREST BLUR")

	QuadRegion = declare("quad_region", "quad.glsl", "TEXTURE ROUND VECTOR NEAREST BLUR PAINT REGION")

	QuadFill        = declare("quad_fill", "quad.glsl", "FILL")
	QuadGrid        = declare("quad_grid", "quad.glsl", "FILL GRID")
	QuadPolyline    = declare("quad_polyline", "quad.glsl", "POLYLINE")
	QuadPath        = declare("quad_path", "quad.glsl", "TEXTURE ROUND VECTOR NEAREST FILL GRID")
	QuadPathPaint   = declare("quad_path_paint", "quad.glsl", "TEXTURE ROUND VECTOR NEAREST FILL GRID PAINT")
	QuadPathMixed   = declare("quad_path_mixed", "quad.glsl", "TEXTURE ROUND VECTOR NEAREST FILL GRID POLYLINE")
	QuadPathFull    = declare("quad_path_full", "quad.glsl", "TEXTURE ROUND VECTOR NEAREST FILL GRID POLYLINE BLUR PAINT REGION")
	QuadPathGeneral = declare("quad_path_general", "quad.glsl", "TEXTURE ROUND VECTOR NEAREST FILL GRID POLYLINE BLUR PAINT MERGED")

	QuadPanel   = declare("quad_panel", "quad.glsl", "TEXTURE ROUND MERGED")
	QuadGeneral = declare("quad_general", "quad.glsl", "TEXTURE ROUND VECTOR NEAREST PAINT MERGED")
	QuadPages4  = declare("quad_pages4", "quad.glsl", "TEXTURE ROUND NEAREST MERGED PAGES=4")
	QuadPages12 = declare("quad_pages12", "quad.glsl", "TEXTURE ROUND NEAREST MERGED PAGES=12")

	Blur            = declare("blur", "blur.glsl", "")
	BlurBright      = declare("blur_bright", "blur.glsl", "BRIGHT")
	Bloom           = declare("bloom", "bloom.glsl", "")
	BloomToneMapped = declare("bloom_tone_mapped", "bloom.glsl", "TONE")
	Backdrop        = declare("backdrop", "backdrop.glsl", "")

	MeshUnlit          = declare("mesh_unlit", "mesh.glsl", "BASE_MAP")
	MeshUnlitCutout    = declare("mesh_unlit_cutout", "mesh.glsl", "BASE_MAP CUTOUT")
	MeshUnlitMasked    = declare("mesh_unlit_masked", "mesh.glsl", "BASE_MAP CUTOUT SAMPLE_MASK")
	MeshPlain          = declare("mesh_plain", "mesh.glsl", "LIT")
	MeshShadowed       = declare("mesh_shadowed", "mesh.glsl", "LIT SHADOW")
	MeshTextured       = declare("mesh_textured", "mesh.glsl", "LIT BASE_MAP SHADOW")
	MeshMapped         = declare("mesh_mapped", "mesh.glsl", "LIT BASE_MAP MAPS SHADOW")
	MeshCutout         = declare("mesh_cutout", "mesh.glsl", "LIT BASE_MAP MAPS SHADOW CUTOUT")
	MeshAtlas          = declare("mesh_atlas", "mesh.glsl", "LIT BASE_MAP SHADOW SHADOW_ATLAS")
	MeshEnvironment    = declare("mesh_environment", "mesh.glsl", litMeshFeatures)
	MeshFull           = declare("mesh_full", "mesh.glsl", litMeshFeatures+" POSED CUTOUT SAMPLE_MASK")
	MeshExtended       = declare("mesh_extended", "mesh.glsl", litMeshFeatures+" EXTENSIONS POSED")
	MeshExtendedCutout = declare("mesh_extended_cutout", "mesh.glsl", litMeshFeatures+" EXTENSIONS POSED CUTOUT SAMPLE_MASK")

	PosedTextured    = declare("posed_textured", "mesh.glsl", "POSED LIT BASE_MAP SHADOW")
	PosedEnvironment = declare("posed_environment", "mesh.glsl", litMeshFeatures+" POSED")

	Depth            = declare("depth", "mesh.glsl", "DEPTH_ONLY")
	DepthCutout      = declare("depth_cutout", "mesh.glsl", "DEPTH_ONLY BASE_MAP CUTOUT")
	PosedDepth       = declare("posed_depth", "mesh.glsl", "POSED DEPTH_ONLY")
	PosedDepthCutout = declare("posed_depth_cutout", "mesh.glsl", "POSED DEPTH_ONLY BASE_MAP CUTOUT")

	Line      = declare("line", "line.glsl", "")
	PosedLine = declare("posed_line", "line.glsl", "POSED")
	Sky       = declare("sky", "sky.glsl", "")
)

const litMeshFeatures = "LIT BASE_MAP MAPS SHADOW SHADOW_ATLAS ENVIRONMENT"
