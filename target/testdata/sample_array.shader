onepass shader 2
sha256 06994ab6ed130c35a19eeb84ea384e02da0eb4e89bb83135679c8a3db5ba83fb
{
	"name": "sample_array",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "sample_array.glsl",
			"includes": {
				"include/sample.glsl": "include/sample.glsl"
			},
			"lines": [
				"#define SAMPLER sampler2DArray",
				"#define COORDINATE vec3",
				"#include \"include/sample.glsl\""
			]
		},
		{
			"path": "include/sample.glsl",
			"includes": {
				"quad.glsl": "include/quad.glsl"
			},
			"lines": [
				"// Shows one level of a texture, over the parallelogram origin, across, down.",
				"#include \"quad.glsl\"",
				"#ifdef FRAGMENT",
				"uniform SAMPLER source;",
				"uniform vec3 origin;",
				"uniform vec3 across;",
				"uniform vec3 down;",
				"uniform float level;",
				"in vec2 uv;",
				"out vec4 result;",
				"void main() { result = textureLod(source, COORDINATE(origin + across * uv.x + down * uv.y), level); }",
				"#endif"
			]
		},
		{
			"path": "include/quad.glsl",
			"lines": [
				"// A rectangle in clip space, from four vertices with no data.",
				"#ifdef VERTEX",
				"uniform vec4 area;",
				"uniform float depth;",
				"out vec2 uv;",
				"void main() {",
				"    uv = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);",
				"    gl_Position = vec4(mix(area.xy, area.zw, uv), depth, 1.0);",
				"}",
				"#endif"
			]
		}
	],
	"hash": "7b6eb61f877132b14eca160b1f91cf55b59ade2f32d1c166f1c66fac93e961cd",
	"code": {
		"sizes": [
			[
				1464,
				1408
			],
			[
				551,
				712
			],
			[
				815,
				901
			],
			[
				1381,
				1189
			]
		],
		"brotli": [
			"G+QgAOSyqf9yT3B62XQp1iMIgcfBsV9pxZNRCnK+UgRjAyn9cPnXQz9eu1VqZkrwuf+yPlOUgTI2TJ69s3sCcH1H4/HG2Ehud3FHDiBjTaRSZKP/TPVpIOPi",
			"VP4arx4m6ZqIiApP/e2+Qia9UEAohYqoA3F0c7QfpVEq1UWUv7nk01cfX5ntyDcd15Kpe1BGFvl1L+p4P8vec7StdNZZdFExSfdmUAalr/ol9c4cysoWuQT5",
			"+TihKl/uCnuH4otsRfLkufblSd7U+MQ7uUV55p+I8qsg0AtNWwpbUxcqHX1UZ7KcpKn0eQ8PVfhIfSnJjbvSZO6MDw9hKyfrA2XTT3oVBG35WasvGara+qtc",
			"Hl5gBDTiwx4bOK7dnJWtn6JsH+gZHvqhKFK2uvsZyrWTxbc936TyKZPOZ0ymytYxzMjqZzbrBf2ewGdfOTONBPs5L+d5nNNRD6K0bDU38lKuGDll+Qyy0arQ",
			"N5JfQGKHnchjlcdOfjFMNMozVca3mwax6G/gs5RMD+o0w8zqNCNECTyOUjZlxsDnjJ95PRx7DVs4YSfHaTjh8wFxqq5sRk/rgg7O9AOnCTw92zeE9zmcDGG+",
			"DrxdUZq/uSsztPptO9VllJNn1gbkrf2F0lc7EarZx+6+K/5M4LH3Af3HoA725flypt/8ygF+RBw81e9Qblw5pAuJ9ZgHv7j/SPAfzvYXa2PG+bz6LSro4QKf",
			"823SKR33t8ilPE9c5nOpH5mRR/5wBbOqjkRcB826uSyHOklik7PtNjWW8or3BB7v6NKIr0399TtUsJVr8jT1kNaF8STzKU71HVmZH/kfpVAFpRB2P/TlquAj",
			"SYJPFn0PzMblGBi+JSszi/DgR+e0g7i1K6nKUyNemj6ZNgM+KPzHGgQEG77uB8calUdr7IzmcNUMMIdZmFcaMZbdvqTTPD2Hgc/Vh4v31aef2cYFTNHPiAvj",
			"CfzM95kBneHpOfv0tL0bhqcPNnvrOOo0+edCb9eTKIOpNHTqrvmHVR67+bDB9DKDlx4z/GuPd6bf9LEfJ0DZsB7EeZZ4HKqLENdM6/UyegznuybnFU7lc5I4",
			"5dtMUdfMPODxN490Cm/1IH74Ml3YZrK+AGkbr8fCYxbxhN3xj/ZypI84JMfeOUmPkBnPj3GCInzldPs8XvlU/EzsJTPBWz4X68wvmOX8EleSJ0PymKt5nlgq",
			"q1eJtN6uEo7eHzXU880a+rl49wCd2sJWrtmIcSFvh2aJTh6/zRd0x4QWaWfu0i4Gc2GvsAAbu5sfEu3IP1Q7dSPvWFsd+WtvnDB/qhvGpm6n3j76S1oXJJTc",
			"XTWMn9HTBph8ijDODQCAH5s278CS8mWiyq3gaYbUpQ7A8jcsEcRR8SfZECcCGo0vMf5hfBjsaotsbip7uQOr54PQaITvQhD6q2TFHZC818J/hMyrbmvDf20Z",
			"BGfQaOzEzaZs4fq+D4VY6QjW9TNPovwiofzNTWJ0UBFOditr8/YFcWS2hLVmVfjNb8FKR1j1L0hgGRihIDNXr18USVEHuCou4+AjdYIFZ2bHf808OaXA2XV2",
			"TG3qkzwZjZMUmGkpd9vNGcLu//9huMoih9k0elzkQI6P3exO6YtsTKqxZ9mncWnRgTkf3mU3oH18ky77RpV2SDz0vgg/7W1e1zwoF7V75KuFep0U/PAxWeUy",
			"kTyJ4pa0fbG5rzZMWqzDSgVmOSFXRI43DFp3xz4ehYctCyTLCo7luK6bdwmn8nwxx1iwijlONZSA5YboGKyC0p61zzwhJN8Vw9kOlSJSrVMv9oMxqBncNy1t",
			"YftLaov1ZgQk8d8AW2L2gTNC6Mjb2ux7r0MQX+7v9mqqy3eBB0cajuMdi4LfvgojHrNfcCZiaAE8N5TDF8t4N2rEAyEpEZW6zxgcpW8cJWlCr0E1uwFv2tWS",
			"1g0DTz3/47vnH76Ih8Ow+7kOPb0Rtw558PELs/3I3yNNn/k2jkIY/qt58Onxt4dv3354ZEGwrSVoFuhYEigf8LIUzjbAd02QmLI4QsNUdgSEzSB4+lC2Qjxu",
			"/j4negiYF0Xz8h6XhtEhNk66cXcPIKB3hXHUtpS1ZW1MNZbtMIVcQ8I+EmaTHaJIjtmJYMRNTQaxd6XlZQCsL4WhkqjkRbsMmel8gu9iFQEVoz6KsAeRhrBJ",
			"JQslqYdptj0LDCTvl8zjMOQnMH3Zo/tn5VDYwq0R6ul/RM+LP0bbkQRRYiCgNiw5rZ2KeQd3Gx/U40bjJQItw+12W8T6AKsWl8bgHD/8g7nSavnuT9utPRlZ",
			"0Y2pL0ENmC79138F1Km7Fp1e7kPkRHgTeINkTZxqOvibHccSImHm0AyXsMmbEqxBH/VcYtRA/M++2t7TQTtSuzhoNil8ox+KA/4fU9EpGdLoMPOrwjlK/iYP",
			"ErnrbDS5Xaf57gjzaQ+a3M6KDi4vebDw+Bq3KbDi0UHmtNzzuFz0OcMAx2mL7L0zZRQVuz4Ex2rkIx2+bqtuMn4l2BZIf7jxkdLd9752cDe2iKqPJ3LXtqe6",
			"982NDkVK402Fl36lYLYvXBrfJ2phIxyar8s6xIm6jmp+Av+h7DzF7apx7yMbxzAjcO/Da+tK79lmi7tx3k7zsV5Tv4bv9UiqHieMCiJ/SEk+R+gUL4Pa+6ew",
			"1aTwumRzY200dRQdFAyTnnzKoYxASMamnLhxrarQA3MW46TiKft4k9sYa31imUoV2p5bOtP++o6KPkBmB7rEMn4ZIHWVtjGuB/rmcH2yYcWbYg+yPLneSthX",
			"cwvbKm9Er6vm67jqiqwxRhCYKGPJAd2xwY/DnQkWWNQbytTkHgwTjJs3T/S/nVumEV5gySHDF9SsnW5KaJdnFdaFAhE4WWTlvQ21d4ghDhS/IZaNamLEf64H",
			"MbcJ3KmHY9I5sGp6b27jlZL3wahZ3ZUhwyC2w6Y5eI0s2IeFrHQfRmaDgbYR1GT6so95LtNYOgsP6QdLmwyBz8WRSaabMOKTyMEE2jx2OVy6H9tN7QNvW6rE",
			"ZaTS05lbTg28jWqv2EvCQXBEgHqBbtA/txWNsZgN2PeRCAYYifL3Yd/AeUpxyc1rYVzZxueYe67OVjzNMtfZVrVq4PMlwrn1V+EcMxf5OqRs48addO3b7bNS",
			"r+3wJr9Kg7fuVV1LuVmfXHf7d3A6zqy62i07z4rWjXLuoC6k6eSBeqWaq1xrgVAYsYxXPyPgOHT6QgLDAt7juOXeUZ3gMVo7xJO9hbhYJJhbewtLzfCqEc+G",
			"fF0Yn88VkleNSwM="
		]
	}
}
