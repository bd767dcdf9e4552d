onepass shader 2
sha256 a9850c09ad4b23369e9648c45c2e75f3e991ca2be382da43a730a972da7551b7
{
	"name": "instanced",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "instanced.glsl",
			"lines": [
				"// Uses matrices, integers, and a texture and a block in each stage.",
				"#ifdef VERTEX",
				"uniform mat4 view;",
				"uniform sampler2D palette;",
				"in vec2 corner;",
				"in mat4 model;",
				"in uvec4 entry;",
				"out vec4 tint;",
				"void main() {",
				"    tint = texelFetch(palette, ivec2(entry.y, 0), 0);",
				"    gl_Position = view * model * vec4(corner, 0.0, 1.0);",
				"    gl_PointSize = 1.0;",
				"}",
				"#else",
				"uniform vec3 gain;",
				"uniform sampler2D first;",
				"uniform sampler2D second;",
				"in vec4 tint;",
				"out vec4 result;",
				"void main() { result = tint * vec4(gain, 1.0) + texture(first, vec2(0.5)) - texture(second, vec2(0.5)); }",
				"#endif"
			]
		}
	],
	"hash": "be20eb100ddb5e069580b6d7c0baa6cd802a08b406c76b8def1746218b95e02a",
	"code": {
		"sizes": [
			[
				1732,
				1116
			],
			[
				1026,
				667
			],
			[
				1296,
				886
			],
			[
				2256,
				995
			]
		],
		"brotli": [
			"G/UmEcV8ANBIWTh/v//VmV9kXxwmHRI6pLsq4JBThLe349h14sum9ufz2qc2UTTsrqDb1wu+UuWGPKQAY4uk+1+6yjuzvNtHEBmyi50kkmbW5iy//f37q2ak",
			"N3PAbWBo0Oy2Zo44MmDmcmSnBGkCFIf2JptdgFe21zapxGGvv0JwqwqAwApNsACPj7kBA1qsFZTHr93cO90bqJu5gbHxIRzrAIJL9dYJ2ucZvb6UlkZmGXhg",
			"0AxZTza4jQABvOYnupABpaEyonvYlIYJmf2GlXRRmKagNjX/NM5WBZJf+1TUj0TtQtRM8ZIWSh2gvi4b/8CAOXUVerE0zFP5WtDxMo9fsFqUlTX57SWbs0KR",
			"axrFomVA5shj3qpA6xv2yuW6ODfktxHV9fZrVkdvSBqMfw+Bdtqa8uipUjknimXEL9atFdjkDRI02IRpLWX5ZniWjN2zBYwnsK5SrlAeKZwnitS0jzHBvWcL",
			"6PykPylLW0E+H6gAVzuqlcaM9jmlqMwD1SM46SBPrBdwW3WzhnG72wJAQMn4ILhS31Dm8BQHCk3zojrMlsFSbsNg0WgofXpvpMxGgfAEWpupjceYXWEvH/gB",
			"zvEAxkR8SJ0Ad/twAdz2Q+XobQPelWiUD84+VFCAytJwn3XkY+bPILYgMUdqFwmbET4h8Z76AucLkmMDlw2VD0KAFto5ynJFCz3a+kQrUBnaywlHdQgNuueA",
			"FkC37wCaB/rHKG1goB79NBjwM8IHwscwSNncyL6Pi3xKp/iK6blBWcez/W8HOwGsb9A2Cdf+Aqz3dh6o7OGQu10GJiP45QgvHgECdXg7BoTK7REwOSEKJD+b",
			"A6pjiLVvdVD5jXg5ovwgfLsARIcRHwPxF508R3gh3qKrTsrQy2f7AxigD0/1En8xxNvB8UL8wWh5HtQY8QxHY8U4PsZkQfy334HVY6I/jI+ZbBCT+iVzwiQu",
			"AckHMzhqCjPtfsV/QDAFCOLYjd9TqzIOAsnXuoDUHQ114Sh7Wdca12pFntE4oRzjp/a2Q95FdqiDtQGSM6cQLSC1lqVbfYxb8WpSLn5YuVJS5gGSOClePCjr",
			"UB3/NeSnCaC1L5Bq8QzBuAiFBon5wk4P5zjgADj9L7BPLXOLTwa0obyp3b+oAMWQhcbElglEVogDEn5XfHja7P+kT5MDPLDYBwxH/G/a0o7qmMiHER9h4yEt",
			"NEf4+ALPArv/Sn22j2B5HlQoj1Q4xT5C4pL4POIhvq2IjgmR/hGXCfEFl3hoK6e54xOgnT5to0UnLwTEDxKoL+imT7v8adrtX9B6TLCbzx3FfJleN3NFmVnQ",
			"6h6vy1Ju8IMnB54taNrB211GuvQfs+4WnPKeWU37XTxd7gLepGtvNM45//Vo94+9HOOJ4rv0We0dDbmYzw7p5YaJPuSe5QGd395+8/Bv6CqWs8ZQ9/39LJab",
			"Az/Eb28rn/qIHZ4Pa6CW76/L1+IaHsgJ0tj2jPBMla7Od1lP77rT6e2J+hBiH8PF4T5GiiN9jBZHV48dbEhj00cSgaHvG++edf38gMJhPX826uLCLi45qg/W",
			"1uryhD7+H9mcNG1I9xc6uD46yW9vM43HR1HjzTf2cVO8NBu1h5a39ZD3zuEghwZk6g02H/OO90iPNxfj+b53rtOYQJE446X3+iRAQLOYMW4tFx78E/97urPr",
			"zeVEFyOUUJFKuMglMi8PDlMwmjuezWxoDmaHSjL7WH2wuDVGSi80N6ghxt1px9PtF85AOcmM5eyFozHchXA0fWrOKOriZY2JT07mQUxgOEPgzZwxODRM4QTO",
			"/yPyArsEkoDJL5xp0FWfAjC2N4nZtnMdRFv9IITlV/87RqnOaSKXMC7nOt7eJSvhtqIXB8+0E9yPlAyJdEUYfmgGSq2YkZWiPeAoNbJjFbsL4XhcjekrVaNs",
			"NOH3sIpNgohwMjzB90Yb2OPq2Wz4HBLC3VDC+Z8n1DrWoIojmu0D++HKneVynMSDTjJnSLtKOOXFJ5h2qY3BkH5gIZj556l1Xm53qwKRNg2fX96EVWjBkYyc",
			"VNy1cGiiU2GxQNatqv3wFQCj6VWF5/hD2JV/DNRV4c0xqec3n998/e6enWl9H/emH02yovnDoITFi5/PPn36+jwOTce7GKkn5akn57mn5GWWjXzOSzfxGd4k",
			"P8SnKYxJR6tnzzG/u4Tmu+R0YL1/6LYQXYfufqS0MRwS1r4fFrec+I96ZwiEgocupnNlkp7Tr/2d9aiRmEuJ1ni/PT8W1N7CInzRrmK6UogReMa7xylM0PC8",
			"M6s3wS0SiD28lhE5do2F5hjEYnQMjE6JPgfwKqugZ1ecXBjjFjfAp8kZ0SsNhXLf1sP4oivGtl1fGOjoqD34xJMIht8HHKXOlS+NHzRRLHopZyZofyHCSE8S",
			"A729PzIU8d2jDHlNE+XaONPJHeFEbuJrhr4dV4eDm/rEL3V71GsshWeS6Kxb+fzFar9rQ+x2KK8JgBfOI4851/F3801IkORmPpt4c329CH5IGs6+zO5FbMJ7",
			"du3DnfmyWKjDqko72lrev952q10/HEK3UYP3Gn6gFtwNa+/qwg1K1rvp5qRw59J/9xIu242tvfBcu+hnSvDCVd4NNrtLuOWOaM/TQE/eDTdhvMN4yMzNwChQ",
			"2BIukgUzpjZEd38drgj5NkTpTU/n6ulEsE0wB4xEmHr64+/KvUfF2FSIH/XjHxv2cOh6dVAv2Cc6etj9EP0Ett31KIzd7VxtXKQp1SOHJmllxrSaCMA7uJn6",
			"8Y2KNODh41u2D3X97nMilqg+KlP6obtrRVhCxqmNygy+optBnaHWsfvnMPUHXafYlrIJTccg0+7pYghzxqiQx8Hs86FKL+T9xchjCzqo+toTRbrwSSDJtXhd",
			"KC9UyqyNfO92HnKkUAlfd94GcC1zUlUN0k0fOF8hrE5Fk7MlrKhoc2mJKC6mubzEKinka4WMVr/3D03/6mm8Ri91wmn0rtG6nXX3q3UXvpaAC6hJSj2b7oNx",
			"5YN157cUm2VGxRpjmSf5E4/hFJbQyqhHUsY9ihIZJ4L0a4gFYs9cWZlE8ORKqjS44kulQ5o7WRavvX2W+kt2FXj2hoZPH1f1i9vjiTXXervHmhuzm41zcDP5",
			"jp/9cSmzLTBffk3GlQi8kKdjNh6fGxTLSZTD3pOgxrkedIr25wzuvYdzHKHBeW7cRVvNffFq6UtW24L9QISTeUQyViT25B8fjEmVXIvUHsNzH359gUu4ICVS",
			"sKus8V2elPdSdpTgV2R5d5S2yWO8WQ9VC7UmOeqY00TzB8omNaePsWQPsyioc27W8qpzwoDXN6G0B3Ou2zJi92JN1u7iPSvmrHgJeuoKXbv9mEha0C4C7iM5",
			"2OySMh1Z6t+1vrnubbV8cUrN9c0tBk7DjLQ5VdjVvE2026ATgY0/kDg5YkgNtMaMm6IZOEF7rFLa99Ogp4kX3kD5Osr1x82tJ94NxzOio6DF9RQpes/q5HLs",
			"etIYs1PtknykqjqFI6AuGXzUJ4zlAMbfnu9aqaKHCA=="
		]
	}
}
