onepass shader 2
sha256 6b2a11050ef419bc916f1cf31de80f7e4221007035e29785ee0b56ba32fa431c
{
	"name": "lit",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "lit.glsl",
			"lines": [
				"// A lit, textured mesh.",
				"",
				"#ifdef VERTEX",
				"uniform mat4 model;",
				"uniform mat4 viewProjection;",
				"in vec3 position;",
				"in vec3 normal;",
				"in vec2 uv;",
				"in vec4 color;",
				"out vec3 worldNormal;",
				"out vec2 texCoord;",
				"out vec4 tint;",
				"",
				"void main() {",
				"    gl_Position = viewProjection * model * vec4(position, 1.0);",
				"    worldNormal = mat3(model) * normal;",
				"    texCoord = uv;",
				"    tint = color;",
				"}",
				"#endif",
				"",
				"#ifdef FRAGMENT",
				"uniform sampler2D baseMap;",
				"uniform float gloss;",
				"in vec3 worldNormal;",
				"in vec2 texCoord;",
				"in vec4 tint;",
				"out vec4 result;",
				"",
				"void main() {",
				"    vec3 n = normalize(worldNormal), light = normalize(vec3(0.25, 0.55, 0.8));",
				"    float specular = gloss * pow(max(reflect(-light, n).z, 0.0), 24.0);",
				"    vec3 base = tint.rgb * texture(baseMap, texCoord).rgb;",
				"    result = vec4(base * (0.5 + 0.55 * max(dot(n, light), 0.0)) + specular, 1.0);",
				"}",
				"#endif"
			]
		}
	],
	"hash": "ea854047383ada95f116c6f58cfd5b7013be54365a3098fa146449d95e952c8c",
	"code": {
		"sizes": [
			[
				2024,
				1968
			],
			[
				873,
				991
			],
			[
				1367,
				1297
			],
			[
				2492,
				1506
			]
		],
		"brotli": [
			"G+UwEdWkHkQU8wHQSFk4f3+EDHP/Nff5NpvkI9MBUOYGCG1ZirJqnee/pebfuZzeKQMbQng8EEhaO/mlndKKJ4Mb7NcW5LGRtvtfS0uHNLfbF5BhYoeYVnKI",
			"jN++7v5jafZJF/JcyKG7Z7TbM6sLKbErI5teGQVEDXiI1JDZAPo1MD00c7BERPHNam0Mzemv1YoL4YAk/R/BhI0FgIAHbKjB3WYJEIBKzgP67oWtvtG+4NHx",
			"WjCeCPPkQsC8oOciEHyekO/vLG/sAts2lLa7JLEknWSTfFKciQEDMf0zupYCUn4mBTTwXri+vTjEHE4wh8fMOU3RhJrtTez2LgyxpqJ9N3aPRzcuGTlThom9",
			"atsb+/WNHx15e5VR+J2T7e3lFOCeGZsSyVF9e3tHzPjuxo8IDR1lFA2wfWdvjdlukxJ74H07X2Cq1jtNllE+6u53xOLhMz0uew3sHe4sb/sHPjSjZ/jgz2OO",
			"mfPa3t7hmmyG/Tv/5LTAz+uON3aPISN9rsPk5Xb7RvwoVfAKNSJFNGKFMW4rW4B5V7aB9AkpGcHFtvYEn7BisWwzpFBdGQTQvpIkLfiX1iI4WtoDwOexEZq5",
			"VUx01KVBZaXNujyoInyUy4CgZZZoN2WmEjDQiTlXAdkX0r7crgAS2HS8oQ9Hjg2JnlwZ4GmcD6KH3PdPm4EE/jgxh6MAj7aUUCEUitpO1BTrzshqxofi92iD",
			"0j5RAsBRhhedlFfIKAXFfVc64ko9P3VA/fohNqJmJph7X5KhQ54sHXThBAB049En+ugxbkPFYJNKKoIpYBKYWsPEZpURHmbWNyIcHWudyMSF2GWuxkUfsfx5",
			"JtSbUbaQHBNA/guIuZFU4E8qfQ4/szBmVNGET6kbRdRA+x0AR60sNYW6GIb/28NF4lXmieBjy9wQiK3zIR8CVn9p00ELD8YxfwsUnXYbaLMbfqMzVlHyImBc",
			"bO9XKw+9NA7rph+PN/kgsPvFAE35iWwVORVsRAyVQYKgwo0EI1AXhnwI6Dhk1B6G+MXvjMck/AMcE/yM+4JuPAvxylzMgc40DgDbWIovFOZx3/IfEKQBQa7/",
			"6AczTmx6QJ5vmYz7tviWZLz3keczvJZxN/e14mFO6C2K5UPMH3O0z6yebC8f1oyuhblZKeRP2Ng2qarQj7jB7klwdf68yShP3r+83359Mu+aHGB2VK/FvPkS",
			"t+2Q/Iec1ahQqhjjPKjz5xhGZbzqQV0yZ8V5m8YtJ8naRfZYylpbx13LYu6eQdZqzM8N3+fuijjM0w30Eb8EiWRzuttX8t9AF6VyFNNpzt1iD41+I12ptJ8K",
			"OzIlCD4j1zgvv1ENBB1KS1qmzpJ3Y4ufxe7YzkN6rVoD8LHit9ibxwH0tU+vjfTNEeBzDXDmP+nqvRFcrgO8hjCkkxEaw8DI+oA3sKEunr+YABVnYn5KvmFu",
			"jMXGOJevpI9DxR6MW1I66+ePcWQ3H5fOV3FuDxOzcI1CyWMej/LImkZ+nJEfMxT0hw06i2sJBZ9TGFfIG9Tmfi/PoVJPk3ZosI13OMmDwkNTX8jPbRJjbPHH",
			"plwoeY+EDPB0AN08sZ2uXNTyIr74oo9ue+nqH+V4FmJPchtykOQyBt57BTIM5xlGcYgRpuIjnwRKJ9N8cUovM7S6NPAlFzLbNjN20oMX/7EwroJj2Z8CrPif",
			"H/rNKl9c8VNc86GqCrAeo+DjA56NOAadr2xl0564EQtsxSCH4ottvLzngzw7OuL2WLNH8/ZG7MN7wH4QgK85oIN9PHE3ZzcO0HYWMc+cPz35psWj47XtjZUi",
			"l7blw9Nws3/9wTb1/5KxQ6PlZXPzP/Wdl0ByZc/Y3wCrQqo8JrJHBgDwZxnX2jsLF2LPE3tC4PGu2LNnlcjmz+g4TlXb2QSJfG2E1epXG3wzvx53RYtfv1pY",
			"aCCj+pxN8C177VAqV1PjngasgNXqMjUYwwafZyhXIoAX59dE1PHrlQSlRw5jqN7HwDQzhR/0pfAA30ISpmbzQYfjV/NZl5s+F4b+6QOiGXE4R8L/Aum8mzKy",
			"P/ACIrawWm2nnNOxOxT9dvTjvT4o1LR7xqkqP369BfCIrRr+uXCmfUxFynIBZzcb+VCUJ58jAZUWmv1w4MKjV90RV4bzyLvv7h+k/gusED1k0PLyoagRcZpy",
			"gqmz4Dlnmuk6hDTNjIF5tQeCS8apPvw/GJtsGWxJ+51L8y1sLhEz2ngbmf2F9X9gCsKU9NemTHzgfoahjrRx7zodk9mfm7NgCTtyvFq65TaHw70j05ZPN4fr",
			"Y+uG1v9EkNmuY3Xb5lS7LtSWDg8pzD3PVoWUfohRHAn/SbhWxrbkPVmtfSBHIWAg15J3ErRyNjSkEQN5rV2DzpDN/md8G7T2NgTjtCdjDQbvGuxC/IPrumhI",
			"CdS+cAaH8Zb3fNbnd93xY8rXaVf5q/7tKaFEoR6aOUgLCcbqqR0GeGf1RE859G30R1g6pnhZ5SzOZAkRo44o5iieiK9lzDzLy6Oze3GtHLx8Odfph+9HbI1u",
			"TWid0z6gceiSjmbNfqz8Zk5jYhg7hBDwkuUpWyoCgEIqPrYTrpDkrYAOFpFv5VstQZ27KCxrj+NtXBHgGMR1EdsISkuhg9UCZiH8Ir5rukS5IJoGKkgsVGqM",
			"rQEosmzVPtu1XMGLJ6nB+6Qly0WC4FUjaaBbWkCCGYKsgkx7fnr/38ev8Y/1UfeN/5WDh+BY3d+6g89/ff/j3buPf2qD69DUo6118ic1Zta5Vwk1vf49/Lup",
			"HtyXEn30sLPEVXCz1NUzt3d38OnrVGtnYM047MEj6MRdl4tkwEivv5muuXoFDHCehSRwxHVSKYYUQhsy0ihtp6AqLXaL2CI2ibYdz0KnBzHNcrjBM2MTpAG7",
			"ngtVF6zKisNUWeSIVmVBEit1AWmvDNe7+E4FRCxAknbcSliAwvMs3KkzfywalylvVh0aQu+vIWfMB4IwfWgGAwgQLuHNhav5BbR2eqzGu5Aa6P5pe4bWc0l4",
			"QuujoWjACtAUmsDPDsDwn7FNbhNT6zYjevbJ4h/4qW5qglikGx0Et+iI0/jAaDEGlrukPtz4oOO/H4BeMJZ02JxOcSrrkOOYCvGof+h0vFVdy/M/b44XqWpA",
			"g68Y+PQcLsfVmvjDoDkNltPAOY2M/ThZzGmAnIoPw5/CcntBCec+HKxTyKmdUynnijmlLFiv7u7uLMsEo3QIsLx7AXgJDnmULiZ5cOaTBaDNFb4JgWSH4alK",
			"lwXFv70fNhdlPNVhx8ecJbyrJOPWJXcN9V4ol7eNQz3Y+p/VwZx29jyTWcp8u3nDzg4ymSxvy4Z5HWy+grJXScCjt4VDmG6A5/jVdkzb9ryDG7fW7VTAswgR",
			"lal25cfxtuod6Wabjv3RA54ynQuhCsMjO2emdP3bN69YybWo6u457aiDDt1UnBdx39pMM/WG+9nbd+qc9dkrHldKP5LmPbM3PZ13fpj6s9LSNYmxizU9nasB",
			"Jc/WTSlblci/O8oQ1bnTzINgHVcPpY4nRGE8nSres7cbFIHDnbdbtS0dysWM6LJW4md9zp3KgpIL7Ds5CHbQEKMZTzMG6XnqTdNZsPh9LtdAb587iF05ywWp",
			"1kfkQoKOuE4VYjLWKTVNj6kZXb6y0xIQS9YiNHGfQ6ZZ06Jp4j/HYjPdwjXDFm0T8zmOmlHiHeE12ekUBZcWxlzv1/DtUDfB651Pydwl5/VX4rNE7gcKX4xM",
			"3ghhx/pp+QtZvDjrvj5QmzsS5zQDP2u9upM8W6DuX2cPclcRHL20ppndL+f1l/P2y/nQCY31x70v1DRfyOvB/DyfxweeLArB7xP5ckEQUjX6s4LuiNNnBR14",
			"4g8j0Fk0PHqthraylrHduR1ByNEb8n3qHsaicl82lEo8El39CShDTR+HjpkKKuQvaCeKb5f0Cy5VuS2rHGy/vQYsWW2xFB7NW+acabZxbv58EqN0kfOBAl4t",
			"zauj/S4U+BF0D2cxjZrx53OmOVJOGWt2gsLe7TzoAlc/P24iVf9G70n7GZUAW1Xjp3nD7PCGM9mEfjXkITzj7L8V+ko6WLDe2US5QJOhN+H5yWXv+jwg2vL0",
			"VtYbMN5uoblvYSSS6XbL7DsxlSrYBG3Y3u2W4qflzgj5FUUWH216etXrc3QAVJwrYZCeTycLXffLBF0Kf6as4vhxLmhFEdAD478oSkNbL5J1I9c0VrXNTt7a",
			"l6CN6ZA+6hb9nIRkyZIdMiBYkNyeb2haEfzCGsPKoi4T/ppdyAIupDburUeXxxFHP3vYQJyqn9Y91EnJQQcWWGwS2RgBmrUhNurDr/XCk0IBPyNq2GFvk3q2",
			"TXHCLz8TNWfcvwiG4l7QjdZ0zzv+S3aQAetmeEG+79miGetxKKdcgaFJ182VuJaIOULWJBQRhGxRUbyhTYrfVlrBJLAQYFJEfyMrPsQ7chI2CYVWpedjdf9n",
			"z5h8z54Z"
		]
	}
}
