onepass shader 2
sha256 1c42fa80c35d09e7ff049e6f1ecd9b143629a14d8f444c41b22c64f358cb3257
{
	"name": "rectangle",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "rectangle.glsl",
			"lines": [
				"// A rectangle in clip space at one depth, with a colour for each of two outputs.",
				"#ifdef VERTEX",
				"uniform vec4 corners;",
				"uniform float depth;",
				"void main() {",
				"    float x = gl_VertexIndex % 2 == 0 ? corners.x : corners.z;",
				"    float y = gl_VertexIndex < 2 ? corners.y : corners.w;",
				"    gl_Position = vec4(x, y, depth, 1.0);",
				"}",
				"#endif",
				"",
				"#ifdef FRAGMENT",
				"uniform vec4 colors[2];",
				"layout(location = 0) out vec4 first;",
				"layout(location = 1) out vec4 second;",
				"void main() {",
				"    first = colors[0];",
				"    second = colors[1];",
				"}",
				"#endif"
			]
		}
	],
	"hash": "8651090574886e09e70aff5273bed30a723bdc311c8405a15bb4d4d256dcb1c1",
	"code": {
		"sizes": [
			[
				1716,
				724
			],
			[
				730,
				392
			],
			[
				979,
				500
			],
			[
				1575,
				705
			]
		],
		"brotli": [
			"G5gcAOQvnX5rIIXp+fvD7o+iLJkkywcEGs2apNwGJE8sBbi/qrvuivba5tj/b+3VdptsCRS5KrfZAkrR3HkzezaTm58UaAuACmdmf9r5/xdBAduyJdCiQle6",
			"CtfX0GpIthZERAQ03tff5LK1EkIZNIXK6A102rOAsiizVFOoeProB59+86k1SUaWrFOaahblaJFezaHS9yQ/86yvo2SqlFDm1iRb/rG/u4DydGVhTcr26rst",
			"5vvN0an6PjhPgquPolFwlZasnvRpHE+C7yL923PKCZTFA1fllXZoTPCQSxmpLofrtPie1HhdZjcf8aWcQcdiGlG6jYNHGUFXaVTmeB0l3+ibIJ8s3dlj3jnV",
			"43f1b0+ZPAzS3LT09BQyUZZXfYDyOsB78jr+sI6sfY4/BODtfF6bA2b5oL58RmdwcZWHqV+7KXyayWbSbDaX5pgv39BWSyj72VZbXfCzVlEOFS2827ylALAe",
			"WEF5VElnhobGd6TRwRm5uJ+HM/zNyrm6VMsoq5O1ayi/SjmQs9pFeR0ZPMpqrMkoABzX8ZAt3SBasaab4JFuxUWaeE82LDGRHcAD/ZXbQJYfdNy1OSMj2TvK",
			"oshHLmtD+JWjg7hZFnhYW9JlT29A2gH/qoEKMjJfF6SVf91Y4I+2YbmNDC5vMa+WvqQrD6fbrPoVFRbO4tFu5W+ANuJCGtpu6p8oJy/lP4B0u6QXkQ/fq7dQ",
			"UefcbifOtQfdOnMnveqinMzAVX+jLG/wye5mIbvHarqBvGq8TM9nugGwjDM6SJ/z9/ryBZ4zkMVIT17RhOyr7Oss4T4A+BIHSHHWzFrZAx6uhk/eYYwX0nYG",
			"sIYz6azbjFnYsJHqLVSQIW3FTTq206ovUcku6fBiI502D9vJJ/bOORno5vnA/yiDWiiD+q35sZGXZ8Vfynlg3r6H0YdJ26tOVPcrFzLTX42eGTqNd727Ri5+",
			"sRC3ZEggsZsVXzD9A6djBOchbwbxOJ7pC9K5OIeLqzy5UsbFZuJ3umbiagIs8zcxgWUdSsyR+O3FURPPsXC7TizhuSs/p/lzlpYzYGKGidHxfN/BfVy8sKSL",
			"nnzxSuzkfPy/mExshD9xMS5xrhwuLODP5XQsrOBMvuxadpXrK4Arq7Fr1saey6EzWn6fmiSjUz3oGml7J/psdPhhv/VL1zA2EjZE/bP/menyAHJucgzj73xp",
			"BVM8RRm3BgDAX8O1UsKw6QrlJFiA3kd0zwbW/hKq4jTh4A6OdoDnjb+u8P389mJA5YB8a8H/b5Vr9iPZ/oKXoLgEzxukYRicY0p834RURwkMB9eD5zE/QemR",
			"7xOhnILwrrZ+3FqtV6yFwqbCS7COEsz3kwReACfgukAJrVzxslexFrjiDVjqWmFdHe39pycMTidBth43IteyK0VohNOyZkXtLukES8wXF3UtZE22DpfQdW2k",
			"eiBOE6vJ6drBSfhKmXCtTJZiPceZwCxK7nqLqxewAfzvGNaNIPvEyuO+NavwvU2B52VVFtji0EhYdq5dDLyL3zV+rmx9Eaw+LEOG/rWQMJtVdat+V1CfyEgZ",
			"uF6f+W3RP5QgJN5GsGFjcR8eUBP0fg1GtLVTcalMZx3YsFksG6Gr8LDhtUGv51IZRYg0YdBev7GtWxdQBpzkmhAw4DTm0d98+dHX36t3Jjx2qY+icaPWho2d",
			"NnzzPbL1XZPwOD32F2kyjnIKHDEBey9iPYKQ1KfarxWrS8cCixFXEhqEQhIOM/7MYzWvVb3EoV3TUWgeq3mkhhWBsqoM9/e5N4wWVn7WHtuPhTkXq+ZJTEOG",
			"Kt/nGmSMadtYRNr+XYMQZJ0cwkimjYTQw4ZCre8arjsHGF2ye7fOFXewugqZdfc6j5WY1M5J0YHoHPmYDm3KvV792/75UZDQ2OsSxcz9EIBD4MbKXOXHyR6q",
			"WYMpuDvlnZfWLQQ0GgxTOVIW6my23f94pPtHUTxJ9BDHYWjCH19CNY35ODq5Jn2mdknthJ+04SIYyk4oeNc8Ko86yoZQcPOkuXhTZfriGmmYkTdLpvnpJG+C",
			"bLkNM63Ie4cJ7OxNlIXpLuC+Zhu/ji9rJ1O4JrOSbmS6AjiLfRf9885YadcKuh7/CcVs0II7xpuzpXsxI/DmlP2xOjrClEB2reWlsCyNBinXGdnCtHHK0cQo",
			"wNNliLLDWKFXgPv9IKahCe99LNhVRhhZ6w7FMKk+Jq7tldIbDk5NBYfwHa/pIKO6q/0pp0ECKmCNcOTrye3WFNX2F8B1b3alJifhMpZzrYV+q3m2ejT13yOH",
			"HDL0PtYNdDKJL5VGfu12xaR2iP8cNOeaX9UkvY9mmrRVJklHF4CU2KG7cUHVoh62cwmKvASins+uo9jxJkRdIUsg6cWLEq4n6X2S5KaW9vq+kORjpWi9wiay",
			"53WHloAtzBIKPwl1hY4PoDBrFtDerMDKFvEL53JFXZQa4CxLNC4HGbyYq7oGvrkpazxtOX7zj2vamegIb4rK5lnAGr5hQyo4gYMuZDGFxcS3a0cbqmUerQXH",
			"Ywzj7F414QEdx+OE/0QFza4CHaYfUHuE5zMeaxZ8f4NKd6mSv+9N60P9EH4Ns1Bn49CNYghl7j0Y9FU37FKFIrF0wT6N7g/mi6iL1TrANuG1kTOocX21EApG",
			"fzWjxnB9Jj3MGwA1x+06kph/sX1b3JVZ17dUrXEO8OGOl9AQAxx/F2CM4AxHt2IwDw=="
		]
	}
}
