onepass shader 2
sha256 1698b601d743c719c59b0bc02e2b47a5a9e39f76069c9b876dc2bdfe27c84e7d
{
	"name": "fill",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "fill.glsl",
			"includes": {
				"include/quad.glsl": "include/quad.glsl"
			},
			"lines": [
				"// Writes a colour of its own to each of four outputs.",
				"#include \"include/quad.glsl\"",
				"#ifdef FRAGMENT",
				"uniform vec4 colors[4];",
				"layout(location = 0) out vec4 result0;",
				"layout(location = 1) out vec4 result1;",
				"layout(location = 2) out vec4 result2;",
				"layout(location = 3) out vec4 result3;",
				"void main() {",
				"    result0 = colors[0];",
				"    result1 = colors[1];",
				"    result2 = colors[2];",
				"    result3 = colors[3];",
				"}",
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
	"hash": "b54f947a18b956c453e5b2f987c5d1d7843c231e89d9f7d3f8344fffd5349b9a",
	"code": {
		"sizes": [
			[
				1464,
				964
			],
			[
				551,
				536
			],
			[
				815,
				769
			],
			[
				1400,
				1074
			]
		],
		"brotli": [
			"G5QdAOTPnPZKuE4ZXlnaer2ikt14gSCTUUjuqmB7GjsLeD7T/8cr+5+6sl3SQZWSulSdzwdUNndfshxb+24P2AHACiXZSeTdDRCWBFXSZdIWgHUbWwOzwUst",
			"iICKa0n7/0ouu1pCKIMqqIwEutsygrIok5IKKt598ua9p/ecbtJx5DaVSQZRTpbykyFU/ryYX3LaNGGxL+qnaI6W5lAOZdt+ZK4uoLxsVEgkP572SBXLfeXw",
			"RL3QZ4l+fzvs6Pd5lZnCI3FP5VF8AcpX0UCPQiqXWjL7mzB5aj7qciJVsvtcPTHxNfOjJAvamuUWpicn5Cvm7BEVFw66F0Vd/Tw0PzKkuvpVIY/eUA+4iE/+",
			"8IET1BtLsslNlG8Dd5FH7RBVqHhu1S1UqCcqH0s+y3gzLOvNsZzK26jlZN1bPrur+iURH8Pl2AIl8h8rcpKHZR3JGMrKquWeF+WiyUuxWITilCq1jciPIKHs",
			"J+XB46GPH00QrPLIlJH1hkWoxBvxsZXYINlkE8jrZJNAiXiYouI8myY+FuNM6sH0e/IFs35ihmqzMa8R5m0VF90FXaQDi+2ABSKeu9Q2gM8xkRhB0QZ9rGwa",
			"/35RpkbbbYiSHVSQR94Hypv7C2VvViBU9Q8DbRf9mYiHoSdqP0Q2MJwny7ER9hOjfIMwdkkeoUK/YlwXJfhjnvjR5WdA/GCpvVDtM6zkJQ9RSQ9W+Vipk5vR",
			"0dka1vMkYYOP9XZETp7ya5uYpcoJ2AYc29iQI5sgYxNL9WZVbOVFj4l4OK/LRXzX0Z88QiVfcUEejh7Ytqg/wWIK820HVuYd/6MM2kMZhN09v6z6YsRKmIhr",
			"is1kGOVkTq6E5eW8mGEUrXUzAzjJBvjUVe1iIhtCoQ+FLsV4rTNl3rrQnMBQGb/uLZu1VTmV40tMY0Nujucu68SEDZbBTJI6sECnMoeBPZl3EbZITMd8nVHi",
			"Y7F+6NePQT8wQBgc08iSO4yv2OJhxB7pYKOGf+4EzlFik1LGbwazeiT5Lcj2y4xbyWVU9AdjdcDIezmOG49jjCjnnfJOYjqfCBM8Sd457yzmL0SYuUjyLnkX",
			"ARciLFzkOMbqenMCDlbIb1PdpHNiWr6Vt7VrTjsXPtjuvPUta2OwImye/m9MJzSUXOVZ1t95ycOQO0RZnywAgD+9NS5hWXKG8rgKXobJ+aKDhvRTVEVpUvwg",
			"DmlPQa32Y6pvxydRO6SkXld2poQV2Aao1eJPSZD0q96qTSPxWQ7/R1bO2Qwd/9IGKMGgVmulQaDPsL3nsSE1YQJrw+EXofwAZTr1OnFaM0QXvh3ieWujNHFq",
			"gmq1FP7wGdiECVb9EQlsACM2yIz5/rVDktEAgYnPSHxq3mMlmNPwTzjvP9jAWfnxne1TleSJ3thhA3Oo8mDLMky0g/xfrFARyPyQqibr0TEp4TmmIcIL18cv",
			"QsrDusA8vAvcI8qCXAx/evt4hdgAbPuY4yesa1zVMeI01DlpXcyX+TNf7s99xflFPTaq7arY6rkSXNj9bcMtakMcnIOR3lunBFMxOQ8ubHLFlnIat6OQi/Ir",
			"EaG2xyKjPqhaO9c0NBjxslPGb94ryTFGi7a9nz66/eSFunqksUndDuOoS8WBjS48fcHMX4tZQ9N9H6ZJDGu/mgvPrr+6+vDhk2sU0rgVrVpEW3uR6QD+xCpq",
			"RvBDGsTYPDbQxZZtAEs6qOw60Wcx7jf56FEhonhVFFxf54tlNQgP+Pq4uRUcQih1cCDrZvM2rvapi2XrOEJBRfQ2Esw0P4QicY4iBA2uDVzN6LLLiw7gsaQP",
			"FYuRU/ZlyPiKK9i2gse0cZM2ICRwNPbyusK6wi+JUBGuQzMP4ZfxrHl2qBNKulQTjHRqgpNOrhgnhM8WskCpr7LAqK+yQKivssBnB5V1HIR9rTl8QoJWr6HW",
			"/VkkPayLzMO7yD3iJMQg+OeOaR6GUTcxbRwFgQ2/+ATqAPQOk3wgsWYcu50TPiHUN7nQ0215EAju2/nBidsuFwLBs4zDtgkXTlip7BU2sHvj0M0u18SXBUzg",
			"GEGh3SP+GLiSRcXKJ9E7NeLkV9rm6krp2cA9EO0RxIQoXf/Sz1LtxJTApb/QuHccnTQTjc/Ha0T7nT3d5i6qS7//ZWNiQrxmltJnK1adiS/Wr9KZOIh760nt",
			"Q9pTV8fLt8AxKdvHCO5Zlw5/t2JG4NJXIOZNeOguLx50/RCNp+GS8Twdt5FsdgJhMmCEiE2yQRwnZ0D1852YBja8j9lUlVhBOCg3KIZJ4x5yohNQmrEZwKxc",
			"zhPqmpxMe4YrfFsgOMZal23QuCETcsCN5Sw83zLJ1xB438dYRs7KwlbMnQlaoOp01901mtbFurlT2s/12O2C0q5BOhE21biPTSsy5WcQKOzQCoB0mw4PImSB",
			"aR6FXWmba7VuIufGnff6rxTUcUIKTEnSfZplVzaTRbt4dWJbVMDAKw7UuLRflAFRwwNF7vfEPszS4x/qQio4gfP+CLUGBy1iri84XrjIGDSqVX+vy6gT83HV",
			"AsQ1PFiLld5rPuqZ44y9qTgn5jQTpMrB5ZM+xllU4MaeKiPK6ZDWQYZyzTAwszy38q7yVtG8AEY55+qCDb277rHucR8RAGyviIzglxlQ9PVGOjicg+3gV2MK",
			"CfalVwagqUP1dSLPw9N1WgbykZ3snUeki7oMdJ49giLhoUD4zNEhPbZTx3x9uYITefW312yC6u+s0gQ1tbsus3izFistsSLe/qC0o3ZRAw=="
		]
	}
}
