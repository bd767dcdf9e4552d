onepass shader 1
sha256 8fd9ff04e4ecc0c36741644d90122af67b74211acd4cb1e5823bdc1d80cd3005
{
	"name": "lit",
	"kind": "raw",
	"source": "533b97c1d60f217abaff28aec0b12844a704a11846c99fcba5213197b4a68950",
	"inputs": [
		{
			"name": "position",
			"location": 0,
			"scalar": "float",
			"components": 3
		},
		{
			"name": "turn",
			"location": 1,
			"scalar": "float",
			"components": 2
		},
		{
			"name": "turn",
			"location": 2,
			"scalar": "float",
			"components": 2,
			"column": 1
		},
		{
			"name": "ids",
			"location": 3,
			"scalar": "uint",
			"components": 2
		}
	],
	"outputs": 2,
	"unused": [
		"spare",
		"unread"
	],
	"vertex": {
		"samplers": [
			{
				"name": "volume",
				"dim": "sampler3D"
			}
		],
		"blocks": [
			{
				"name": "OnepassView",
				"size": 64,
				"members": [
					{
						"name": "viewProjection",
						"offset": 0,
						"components": 4,
						"columns": 4,
						"matrixStride": 16
					}
				]
			},
			{
				"name": "LooseUniforms",
				"size": 80,
				"members": [
					{
						"name": "time",
						"offset": 0,
						"components": 1
					},
					{
						"name": "lights",
						"offset": 16,
						"arrays": [
							{
								"len": 2,
								"stride": 32
							}
						],
						"members": [
							{
								"name": "power",
								"offset": 0,
								"components": 1
							},
							{
								"name": "colour",
								"offset": 16,
								"components": 3
							}
						]
					}
				]
			}
		],
		"msl": [
			"#include <metal_stdlib>",
			"#include <simd/simd.h>",
			"",
			"using namespace metal;",
			"",
			"struct OnepassView",
			"{",
			"    float4x4 viewProjection;",
			"};",
			"",
			"struct Light",
			"{",
			"    float power;",
			"    float3 colour;",
			"};",
			"",
			"struct LooseUniforms",
			"{",
			"    float time;",
			"    Light lights[2];",
			"};",
			"",
			"struct Material",
			"{",
			"    float4 tint;",
			"    float unread;",
			"};",
			"",
			"struct main0_out",
			"{",
			"    float3 extra [[user(locn0)]];",
			"    float2 uv [[user(locn1)]];",
			"    uint layer [[user(locn2)]];",
			"    float4 gl_Position [[position]];",
			"};",
			"",
			"struct main0_in",
			"{",
			"    float3 position [[attribute(0)]];",
			"    float2 turn_0 [[attribute(1)]];",
			"    float2 turn_1 [[attribute(2)]];",
			"    uint2 ids [[attribute(3)]];",
			"};",
			"",
			"vertex main0_out main0(main0_in in [[stage_in]], constant OnepassView& _44 [[buffer(0)]], constant LooseUniforms& _63 [[buffer(1)]], texture3d<float> volume [[texture(0)]], sampler volumeSmplr [[sampler(0)]])",
			"{",
			"    main0_out out = {};",
			"    float2x2 turn = {};",
			"    turn[0] = in.turn_0;",
			"    turn[1] = in.turn_1;",
			"    out.extra = in.position;",
			"    out.uv = turn * in.position.xy;",
			"    out.layer = in.ids.x;",
			"    out.gl_Position = _44.viewProjection * float4(in.position + (volume.sample(volumeSmplr, in.position, level(0.0)).xyz * _63.time), 1.0);",
			"    return out;",
			"}",
			"",
			""
		],
		"hlsl": [
			"struct Light",
			"{",
			"    float power;",
			"    float onepass_pad4;",
			"    float onepass_pad8;",
			"    float onepass_pad12;",
			"    float3 colour;",
			"    float onepass_pad28;",
			"};",
			"",
			"cbuffer OnepassView : register(b0, space1)",
			"{",
			"    row_major float4x4 _44_viewProjection : packoffset(c0);",
			"};",
			"",
			"cbuffer LooseUniforms : register(b1, space1)",
			"{",
			"    float _63_time : packoffset(c0);",
			"    Light _63_lights[2] : packoffset(c1);",
			"};",
			"",
			"Texture3D<float4> volume : register(t0, space0);",
			"SamplerState _volume_sampler : register(s0, space0);",
			"",
			"static float4 gl_Position;",
			"static float3 extra;",
			"static float3 position;",
			"static float2 uv;",
			"static float2x2 turn;",
			"static uint layer;",
			"static uint2 ids;",
			"",
			"struct SPIRV_Cross_Input",
			"{",
			"    float3 position : TEXCOORD0;",
			"    float2 turn_0 : TEXCOORD1;",
			"    float2 turn_1 : TEXCOORD2;",
			"    uint2 ids : TEXCOORD3;",
			"};",
			"",
			"struct SPIRV_Cross_Output",
			"{",
			"    float3 extra : TEXCOORD0;",
			"    float2 uv : TEXCOORD1;",
			"    nointerpolation uint layer : TEXCOORD2;",
			"    float4 gl_Position : SV_Position;",
			"};",
			"",
			"void vert_main()",
			"{",
			"    extra = position;",
			"    uv = mul(position.xy, turn);",
			"    layer = ids.x;",
			"    gl_Position = mul(float4(position + (volume.SampleLevel(_volume_sampler, position, 0.0f).xyz * _63_time), 1.0f), _44_viewProjection);",
			"}",
			"",
			"SPIRV_Cross_Output main(SPIRV_Cross_Input stage_input)",
			"{",
			"    position = stage_input.position;",
			"    turn[0] = stage_input.turn_0;",
			"    turn[1] = stage_input.turn_1;",
			"    ids = stage_input.ids;",
			"    vert_main();",
			"    SPIRV_Cross_Output stage_output;",
			"    stage_output.gl_Position = gl_Position;",
			"    stage_output.extra = extra;",
			"    stage_output.uv = uv;",
			"    stage_output.layer = layer;",
			"    return stage_output;",
			"}",
			""
		],
		"spirv": [
			"AwIjBwAAAQALAAgAYAAAAAAAAAARAAIAAQAAAAsABgABAAAAR0xTTC5zdGQuNDUwAAAAAA4AAwAAAAAAAQAAAA8ADAAAAAAA",
			"BAAAAG1haW4AAAAACQAAAAsAAAAPAAAAEgAAABkAAAAcAAAAJgAAAAMAAwACAAAAwgEAAAUABAAEAAAAbWFpbgAAAAAFAAQA",
			"CQAAAGV4dHJhAAAABQAFAAsAAABwb3NpdGlvbgAAAAAFAAMADwAAAHV2AAAFAAQAEgAAAHR1cm4AAAAABQAEABkAAABsYXll",
			"cgAAAAUAAwAcAAAAaWRzAAUABgAkAAAAZ2xfUGVyVmVydGV4AAAAAAYABgAkAAAAAAAAAGdsX1Bvc2l0aW9uAAYABwAkAAAA",
			"AQAAAGdsX1BvaW50U2l6ZQAAAAAGAAcAJAAAAAIAAABnbF9DbGlwRGlzdGFuY2UABgAHACQAAAADAAAAZ2xfQ3VsbERpc3Rh",
			"bmNlAAUAAwAmAAAAAAAAAAUABQAqAAAAT25lcGFzc1ZpZXcABgAHACoAAAAAAAAAdmlld1Byb2plY3Rpb24AAAUAAwAsAAAA",
			"AAAAAAUABAA0AAAAdm9sdW1lAAAFAAQAOgAAAExpZ2h0AAAABgAFADoAAAAAAAAAcG93ZXIAAAAGAAUAOgAAAAEAAABjb2xv",
			"dXIAAAUABgA9AAAATG9vc2VVbmlmb3JtcwAAAAYABQA9AAAAAAAAAHRpbWUAAAAABgAFAD0AAAABAAAAbGlnaHRzAAAFAAMA",
			"PwAAAAAAAAAFAAUATQAAAE1hdGVyaWFsAAAAAAYABQBNAAAAAAAAAHRpbnQAAAAABgAFAE0AAAABAAAAdW5yZWFkAABHAAQA",
			"CQAAAB4AAAAAAAAARwAEAAsAAAAeAAAAAAAAAEcABAAPAAAAHgAAAAEAAABHAAQAEgAAAB4AAAABAAAARwADABkAAAAOAAAA",
			"RwAEABkAAAAeAAAAAgAAAEcABAAcAAAAHgAAAAMAAABIAAUAJAAAAAAAAAALAAAAAAAAAEgABQAkAAAAAQAAAAsAAAABAAAA",
			"SAAFACQAAAACAAAACwAAAAMAAABIAAUAJAAAAAMAAAALAAAABAAAAEcAAwAkAAAAAgAAAEgABAAqAAAAAAAAAAUAAABIAAUA",
			"KgAAAAAAAAAjAAAAAAAAAEgABQAqAAAAAAAAAAcAAAAQAAAARwADACoAAAACAAAARwAEACwAAAAiAAAAAQAAAEcABAAsAAAA",
			"IQAAAAAAAABHAAQANAAAACIAAAAAAAAARwAEADQAAAAhAAAAAAAAAEgABQA6AAAAAAAAACMAAAAAAAAASAAFADoAAAABAAAA",
			"IwAAABAAAABHAAQAPAAAAAYAAAAgAAAASAAFAD0AAAAAAAAAIwAAAAAAAABIAAUAPQAAAAEAAAAjAAAAEAAAAEcAAwA9AAAA",
			"AgAAAEcABAA/AAAAIgAAAAEAAABHAAQAPwAAACEAAAABAAAASAAFAE0AAAAAAAAAIwAAAAAAAABIAAUATQAAAAEAAAAjAAAA",
			"EAAAAEcAAwBNAAAAAgAAABMAAgACAAAAIQADAAMAAAACAAAAFgADAAYAAAAgAAAAFwAEAAcAAAAGAAAAAwAAACAABAAIAAAA",
			"AwAAAAcAAAA7AAQACAAAAAkAAAADAAAAIAAEAAoAAAABAAAABwAAADsABAAKAAAACwAAAAEAAAAXAAQADQAAAAYAAAACAAAA",
			"IAAEAA4AAAADAAAADQAAADsABAAOAAAADwAAAAMAAAAYAAQAEAAAAA0AAAACAAAAIAAEABEAAAABAAAAEAAAADsABAARAAAA",
			"EgAAAAEAAAAVAAQAFwAAACAAAAAAAAAAIAAEABgAAAADAAAAFwAAADsABAAYAAAAGQAAAAMAAAAXAAQAGgAAABcAAAACAAAA",
			"IAAEABsAAAABAAAAGgAAADsABAAbAAAAHAAAAAEAAAArAAQAFwAAAB0AAAAAAAAAIAAEAB4AAAABAAAAFwAAABcABAAhAAAA",
			"BgAAAAQAAAArAAQAFwAAACIAAAABAAAAHAAEACMAAAAGAAAAIgAAAB4ABgAkAAAAIQAAAAYAAAAjAAAAIwAAACAABAAlAAAA",
			"AwAAACQAAAA7AAQAJQAAACYAAAADAAAAFQAEACcAAAAgAAAAAQAAACsABAAnAAAAKAAAAAAAAAAYAAQAKQAAACEAAAAEAAAA",
			"HgADACoAAAApAAAAIAAEACsAAAACAAAAKgAAADsABAArAAAALAAAAAIAAAAgAAQALQAAAAIAAAApAAAAGQAJADEAAAAGAAAA",
			"AgAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAGwADADIAAAAxAAAAIAAEADMAAAAAAAAAMgAAADsABAAzAAAANAAAAAAAAAArAAQA",
			"BgAAADcAAAAAAAAAHgAEADoAAAAGAAAABwAAACsABAAXAAAAOwAAAAIAAAAcAAQAPAAAADoAAAA7AAAAHgAEAD0AAAAGAAAA",
			"PAAAACAABAA+AAAAAgAAAD0AAAA7AAQAPgAAAD8AAAACAAAAIAAEAEAAAAACAAAABgAAACsABAAGAAAARQAAAAAAgD8gAAQA",
			"SwAAAAMAAAAhAAAAHgAEAE0AAAAhAAAABgAAACAABABOAAAAAgAAAE0AAAAZAAkAUAAAAAYAAAABAAAAAAAAAAAAAAAAAAAA",
			"AQAAAAAAAAAbAAMAUQAAAFAAAAAgAAQAUgAAAAAAAABRAAAAGQAJAFUAAAAGAAAAAwAAAAAAAAAAAAAAAAAAAAEAAAAAAAAA",
			"GwADAFYAAABVAAAAIAAEAFcAAAAAAAAAVgAAABkACQBZAAAABgAAAAEAAAAAAAAAAQAAAAAAAAABAAAAAAAAABsAAwBaAAAA",
			"WQAAACAABABbAAAAAAAAAFoAAAAgAAQAXQAAAAEAAAAnAAAANgAFAAIAAAAEAAAAAAAAAAMAAAD4AAIABQAAAD0ABAAHAAAA",
			"DAAAAAsAAAA+AAMACQAAAAwAAAA9AAQAEAAAABMAAAASAAAAPQAEAAcAAAAUAAAACwAAAE8ABwANAAAAFQAAABQAAAAUAAAA",
			"AAAAAAEAAACRAAUADQAAABYAAAATAAAAFQAAAD4AAwAPAAAAFgAAAEEABQAeAAAAHwAAABwAAAAdAAAAPQAEABcAAAAgAAAA",
			"HwAAAD4AAwAZAAAAIAAAAEEABQAtAAAALgAAACwAAAAoAAAAPQAEACkAAAAvAAAALgAAAD0ABAAHAAAAMAAAAAsAAAA9AAQA",
			"MgAAADUAAAA0AAAAPQAEAAcAAAA2AAAACwAAAFgABwAhAAAAOAAAADUAAAA2AAAAAgAAADcAAABPAAgABwAAADkAAAA4AAAA",
			"OAAAAAAAAAABAAAAAgAAAEEABQBAAAAAQQAAAD8AAAAoAAAAPQAEAAYAAABCAAAAQQAAAI4ABQAHAAAAQwAAADkAAABCAAAA",
			"gQAFAAcAAABEAAAAMAAAAEMAAABRAAUABgAAAEYAAABEAAAAAAAAAFEABQAGAAAARwAAAEQAAAABAAAAUQAFAAYAAABIAAAA",
			"RAAAAAIAAABQAAcAIQAAAEkAAABGAAAARwAAAEgAAABFAAAAkQAFACEAAABKAAAALwAAAEkAAABBAAUASwAAAEwAAAAmAAAA",
			"KAAAAD4AAwBMAAAASgAAAP0AAQA4AAEA"
		]
	},
	"fragment": {
		"samplers": [
			{
				"name": "onepassTexture",
				"dim": "sampler2D"
			},
			{
				"name": "sky",
				"dim": "samplerCube"
			},
			{
				"name": "layers",
				"dim": "sampler2DArray"
			}
		],
		"blocks": [
			{
				"name": "Material",
				"size": 32,
				"members": [
					{
						"name": "tint",
						"offset": 0,
						"components": 4
					},
					{
						"name": "unread",
						"offset": 16,
						"components": 1
					}
				]
			},
			{
				"name": "LooseUniforms",
				"size": 80,
				"members": [
					{
						"name": "time",
						"offset": 0,
						"components": 1
					},
					{
						"name": "lights",
						"offset": 16,
						"arrays": [
							{
								"len": 2,
								"stride": 32
							}
						],
						"members": [
							{
								"name": "power",
								"offset": 0,
								"components": 1
							},
							{
								"name": "colour",
								"offset": 16,
								"components": 3
							}
						]
					}
				]
			}
		],
		"msl": [
			"#include <metal_stdlib>",
			"#include <simd/simd.h>",
			"",
			"using namespace metal;",
			"",
			"struct Light",
			"{",
			"    float power;",
			"    float3 colour;",
			"};",
			"",
			"struct LooseUniforms",
			"{",
			"    float time;",
			"    Light lights[2];",
			"};",
			"",
			"struct Material",
			"{",
			"    float4 tint;",
			"    float unread;",
			"};",
			"",
			"struct OnepassView",
			"{",
			"    float4x4 viewProjection;",
			"};",
			"",
			"struct main0_out",
			"{",
			"    float4 colour [[color(0)]];",
			"    float4 glow [[color(1)]];",
			"};",
			"",
			"struct main0_in",
			"{",
			"    float2 uv [[user(locn1)]];",
			"    uint layer [[user(locn2)]];",
			"};",
			"",
			"fragment main0_out main0(main0_in in [[stage_in]], constant Material& _76 [[buffer(0)]], constant LooseUniforms& _17 [[buffer(1)]], texture2d<float> onepassTexture [[texture(0)]], texturecube<float> sky [[texture(1)]], texture2d_array<float> layers [[texture(2)]], sampler onepassTextureSmplr [[sampler(0)]], sampler skySmplr [[sampler(1)]], sampler layersSmplr [[sampler(2)]], float4 gl_FragCoord [[position]])",
			"{",
			"    main0_out out = {};",
			"    out.glow = float4(_17.lights[in.layer].colour * _17.lights[in.layer].power, gl_FragCoord.z);",
			"    float3 _55 = float3(in.uv, float(in.layer));",
			"    out.colour = ((layers.sample(layersSmplr, _55.xy, uint(round(_55.z))) * sky.sample(skySmplr, in.uv.xyx)) * onepassTexture.sample(onepassTextureSmplr, in.uv)) * _76.tint;",
			"    return out;",
			"}",
			"",
			""
		],
		"hlsl": [
			"struct Light",
			"{",
			"    float power;",
			"    float onepass_pad4;",
			"    float onepass_pad8;",
			"    float onepass_pad12;",
			"    float3 colour;",
			"    float onepass_pad28;",
			"};",
			"",
			"cbuffer LooseUniforms : register(b1, space3)",
			"{",
			"    float _17_time : packoffset(c0);",
			"    Light _17_lights[2] : packoffset(c1);",
			"};",
			"",
			"cbuffer Material : register(b0, space3)",
			"{",
			"    float4 _76_tint : packoffset(c0);",
			"    float _76_unread : packoffset(c1);",
			"};",
			"",
			"Texture2DArray<float4> layers : register(t2, space2);",
			"SamplerState _layers_sampler : register(s2, space2);",
			"TextureCube<float4> sky : register(t1, space2);",
			"SamplerState _sky_sampler : register(s1, space2);",
			"Texture2D<float4> onepassTexture : register(t0, space2);",
			"SamplerState _onepassTexture_sampler : register(s0, space2);",
			"",
			"static float4 gl_FragCoord;",
			"static float4 glow;",
			"static uint layer;",
			"static float4 colour;",
			"static float2 uv;",
			"",
			"struct SPIRV_Cross_Input",
			"{",
			"    float3 onepass_unread_TEXCOORD0 : TEXCOORD0;",
			"    float2 uv : TEXCOORD1;",
			"    nointerpolation uint layer : TEXCOORD2;",
			"    float4 gl_FragCoord : SV_Position;",
			"};",
			"",
			"struct SPIRV_Cross_Output",
			"{",
			"    float4 colour : SV_Target0;",
			"    float4 glow : SV_Target1;",
			"};",
			"",
			"void frag_main()",
			"{",
			"    glow = float4(_17_lights[layer].colour * _17_lights[layer].power, gl_FragCoord.z);",
			"    colour = ((layers.Sample(_layers_sampler, float3(uv, float(layer))) * sky.Sample(_sky_sampler, uv.xyx)) * onepassTexture.Sample(_onepassTexture_sampler, uv)) * _76_tint;",
			"}",
			"",
			"SPIRV_Cross_Output main(SPIRV_Cross_Input stage_input)",
			"{",
			"    gl_FragCoord = stage_input.gl_FragCoord;",
			"    gl_FragCoord.w = 1.0 / gl_FragCoord.w;",
			"    layer = stage_input.layer;",
			"    uv = stage_input.uv;",
			"    frag_main();",
			"    SPIRV_Cross_Output stage_output;",
			"    stage_output.glow = glow;",
			"    stage_output.colour = colour;",
			"    return stage_output;",
			"}",
			""
		],
		"spirv": [
			"AwIjBwAAAQALAAgAWgAAAAAAAAARAAIAAQAAAAsABgABAAAAR0xTTC5zdGQuNDUwAAAAAA4AAwAAAAAAAQAAAA8ACgAEAAAA",
			"BAAAAG1haW4AAAAACQAAABUAAAAhAAAAKQAAADEAAAAQAAMABAAAAAcAAAADAAMAAgAAAMIBAAAFAAQABAAAAG1haW4AAAAA",
			"BQAEAAkAAABnbG93AAAAAAUABAALAAAATGlnaHQAAAAGAAUACwAAAAAAAABwb3dlcgAAAAYABQALAAAAAQAAAGNvbG91cgAA",
			"BQAGAA8AAABMb29zZVVuaWZvcm1zAAAABgAFAA8AAAAAAAAAdGltZQAAAAAGAAUADwAAAAEAAABsaWdodHMAAAUAAwARAAAA",
			"AAAAAAUABAAVAAAAbGF5ZXIAAAAFAAYAIQAAAGdsX0ZyYWdDb29yZAAAAAAFAAQAKQAAAGNvbG91cgAABQAEAC0AAABsYXll",
			"cnMAAAUAAwAxAAAAdXYAAAUAAwA8AAAAc2t5AAUABgBFAAAAb25lcGFzc1RleHR1cmUAAAUABQBKAAAATWF0ZXJpYWwAAAAA",
			"BgAFAEoAAAAAAAAAdGludAAAAAAGAAUASgAAAAEAAAB1bnJlYWQAAAUAAwBMAAAAAAAAAAUABQBSAAAAT25lcGFzc1ZpZXcA",
			"BgAHAFIAAAAAAAAAdmlld1Byb2plY3Rpb24AAEcABAAJAAAAHgAAAAEAAABIAAUACwAAAAAAAAAjAAAAAAAAAEgABQALAAAA",
			"AQAAACMAAAAQAAAARwAEAA4AAAAGAAAAIAAAAEgABQAPAAAAAAAAACMAAAAAAAAASAAFAA8AAAABAAAAIwAAABAAAABHAAMA",
			"DwAAAAIAAABHAAQAEQAAACIAAAADAAAARwAEABEAAAAhAAAAAQAAAEcAAwAVAAAADgAAAEcABAAVAAAAHgAAAAIAAABHAAQA",
			"IQAAAAsAAAAPAAAARwAEACkAAAAeAAAAAAAAAEcABAAtAAAAIgAAAAIAAABHAAQALQAAACEAAAACAAAARwAEADEAAAAeAAAA",
			"AQAAAEcABAA8AAAAIgAAAAIAAABHAAQAPAAAACEAAAABAAAARwAEAEUAAAAiAAAAAgAAAEcABABFAAAAIQAAAAAAAABIAAUA",
			"SgAAAAAAAAAjAAAAAAAAAEgABQBKAAAAAQAAACMAAAAQAAAARwADAEoAAAACAAAARwAEAEwAAAAiAAAAAwAAAEcABABMAAAA",
			"IQAAAAAAAABIAAQAUgAAAAAAAAAFAAAASAAFAFIAAAAAAAAAIwAAAAAAAABIAAUAUgAAAAAAAAAHAAAAEAAAAEcAAwBSAAAA",
			"AgAAABMAAgACAAAAIQADAAMAAAACAAAAFgADAAYAAAAgAAAAFwAEAAcAAAAGAAAABAAAACAABAAIAAAAAwAAAAcAAAA7AAQA",
			"CAAAAAkAAAADAAAAFwAEAAoAAAAGAAAAAwAAAB4ABAALAAAABgAAAAoAAAAVAAQADAAAACAAAAAAAAAAKwAEAAwAAAANAAAA",
			"AgAAABwABAAOAAAACwAAAA0AAAAeAAQADwAAAAYAAAAOAAAAIAAEABAAAAACAAAADwAAADsABAAQAAAAEQAAAAIAAAAVAAQA",
			"EgAAACAAAAABAAAAKwAEABIAAAATAAAAAQAAACAABAAUAAAAAQAAAAwAAAA7AAQAFAAAABUAAAABAAAAIAAEABcAAAACAAAA",
			"CgAAACsABAASAAAAGwAAAAAAAAAgAAQAHAAAAAIAAAAGAAAAIAAEACAAAAABAAAABwAAADsABAAgAAAAIQAAAAEAAAAgAAQA",
			"IgAAAAEAAAAGAAAAOwAEAAgAAAApAAAAAwAAABkACQAqAAAABgAAAAEAAAAAAAAAAQAAAAAAAAABAAAAAAAAABsAAwArAAAA",
			"KgAAACAABAAsAAAAAAAAACsAAAA7AAQALAAAAC0AAAAAAAAAFwAEAC8AAAAGAAAAAgAAACAABAAwAAAAAQAAAC8AAAA7AAQA",
			"MAAAADEAAAABAAAAGQAJADkAAAAGAAAAAwAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAGwADADoAAAA5AAAAIAAEADsAAAAAAAAA",
			"OgAAADsABAA7AAAAPAAAAAAAAAAZAAkAQgAAAAYAAAABAAAAAAAAAAAAAAAAAAAAAQAAAAAAAAAbAAMAQwAAAEIAAAAgAAQA",
			"RAAAAAAAAABDAAAAOwAEAEQAAABFAAAAAAAAAB4ABABKAAAABwAAAAYAAAAgAAQASwAAAAIAAABKAAAAOwAEAEsAAABMAAAA",
			"AgAAACAABABNAAAAAgAAAAcAAAAYAAQAUQAAAAcAAAAEAAAAHgADAFIAAABRAAAAIAAEAFMAAAACAAAAUgAAABkACQBWAAAA",
			"BgAAAAIAAAAAAAAAAAAAAAAAAAABAAAAAAAAABsAAwBXAAAAVgAAACAABABYAAAAAAAAAFcAAAA2AAUAAgAAAAQAAAAAAAAA",
			"AwAAAPgAAgAFAAAAPQAEAAwAAAAWAAAAFQAAAEEABwAXAAAAGAAAABEAAAATAAAAFgAAABMAAAA9AAQACgAAABkAAAAYAAAA",
			"PQAEAAwAAAAaAAAAFQAAAEEABwAcAAAAHQAAABEAAAATAAAAGgAAABsAAAA9AAQABgAAAB4AAAAdAAAAjgAFAAoAAAAfAAAA",
			"GQAAAB4AAABBAAUAIgAAACMAAAAhAAAADQAAAD0ABAAGAAAAJAAAACMAAABRAAUABgAAACUAAAAfAAAAAAAAAFEABQAGAAAA",
			"JgAAAB8AAAABAAAAUQAFAAYAAAAnAAAAHwAAAAIAAABQAAcABwAAACgAAAAlAAAAJgAAACcAAAAkAAAAPgADAAkAAAAoAAAA",
			"PQAEACsAAAAuAAAALQAAAD0ABAAvAAAAMgAAADEAAAA9AAQADAAAADMAAAAVAAAAcAAEAAYAAAA0AAAAMwAAAFEABQAGAAAA",
			"NQAAADIAAAAAAAAAUQAFAAYAAAA2AAAAMgAAAAEAAABQAAYACgAAADcAAAA1AAAANgAAADQAAABXAAUABwAAADgAAAAuAAAA",
			"NwAAAD0ABAA6AAAAPQAAADwAAAA9AAQALwAAAD4AAAAxAAAATwAIAAoAAAA/AAAAPgAAAD4AAAAAAAAAAQAAAAAAAABXAAUA",
			"BwAAAEAAAAA9AAAAPwAAAIUABQAHAAAAQQAAADgAAABAAAAAPQAEAEMAAABGAAAARQAAAD0ABAAvAAAARwAAADEAAABXAAUA",
			"BwAAAEgAAABGAAAARwAAAIUABQAHAAAASQAAAEEAAABIAAAAQQAFAE0AAABOAAAATAAAABsAAAA9AAQABwAAAE8AAABOAAAA",
			"hQAFAAcAAABQAAAASQAAAE8AAAA+AAMAKQAAAFAAAAD9AAEAOAABAA=="
		]
	}
}
