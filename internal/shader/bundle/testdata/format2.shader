onepass shader 2
sha256 d34413010a3ecae6ba0d62e5b622d9068fe16d80b9b4649386fe8c8c5ae6433c
{
	"name": "sample_flat",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "sample_flat.glsl",
			"includes": {
				"include/sample.glsl": "include/sample.glsl"
			},
			"lines": [
				"#define SAMPLER sampler2D",
				"#define COORDINATE vec2",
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
	"hash": "18b824c7b99f592e9e68e80f22eeb77040ac5852df0b6c8e69842b541664b73a",
	"code": {
		"sizes": [
			[
				1464,
				1384
			],
			[
				551,
				666
			],
			[
				815,
				901
			],
			[
				1381,
				1063
			]
		],
		"brotli": [
			"GyAgAOR/1fkvemLSy02XwM+xLKeZwCutcDiCxCJfKbIPyE7pw/LXoY9r9//T9dqu7D/GEHepOv0Alo3/nTejSLN318AyAFahmdGHJwUQqpxUWNldjtsiQHUb",
			"f43MHza5tIqIiPDUvfx6jVRyIYdQAuVRB2Lo4Xg/SqLE0eZR9uGKT199fGW1tW+5a7ZM24NSsihve1HH90X6nqOGVEVn3UX1JN2bQimUXPVL4p0ZlJatMwfk",
			"N0YxhWy9a+wd8i+ipcXJc+WLk7KZ8dE7eUR9Zt+IykOQ6LWi5bkViUul0h/lmagnx0zyooeHMnwkfynJjbvCpO6MDg9hKyfbAxXTT3oVBG3xWclfMhTa+kOm",
			"DB8wAhrxYY9NHNdvzsq2T1HaB3qGBz/UeSoKe5+hTD+Z/9rzTaKcMMlyyqRCuo1pSlY/s1kv6PcEPvvqmWkcsJ/zcp7HOR3tIErKhrmRl3r1yE2RLaAYDTnf",
			"SHkNBzvsRBlLPHby62GiUZ+JOr7fNIj5eAOfxcP0oE0zzLROM0J0gMdRKqbMGPiciTOvh2OfYQsn7OQ4TSdiPiJOtVXM6Gld0MEZP3CawNOzviF8z+HDEGbb",
			"wNfBpI03d2Wmtt/WUbuOMvJM24CyHX+h5N1uhMr2sdt39Z8HeOx9gf8YtMG+Ml/P9JtfOcBPiIM37TuUGVcO6cLBSs6DX99/JcQPZ/3F8phxvqx9i3J6uMDn",
			"fJ90Qsf9LXKpzBOX+VzyI1PyKJ+uYFboOIjboNU2l+XQJklucrbfpsxiWf2ewOMdXRrxtaW/fYdytnJVnpYemm1hPEljilO+I63zI/+jBNpECYTdD/1ayMVI",
			"lhCTdd8L03m5AAxfnpaZRXiIowvaQdTaFRSy1ImXpk+mzYgPiv9jDSKCDV/3g2OF6qM3dkZzuGoGmMEszCudGMvuWNJJnp7DwOfqw8X76tPPbOMCpuhnxIXx",
			"BH6W+8yATvH0nH162t5Fw9MHm751HHWabPLB89pJlMJUGjp11/zD0g27+bDB9DKFlx4z/GePd6bf9LEfJ0DFsB7EeRZ5HGqLkNdM6vUyegznhybnFU6Vc5I4",
			"FdtM0NDMPODxt4x0Am/1IH74OkPYZo/BIE3xekF4zDyesDv/0V+O+IhDcuydk/QImfHyGCcowVdO98/jlT/qn4m9ZCZ4y+dim+UFs1xe4srhyZAyZqHME4t1",
			"dYFotjtUxNH7M1eaITPGCcEW+J+Ovdo+yMr4bV6g63uukmZzlHaxlgt7gk2wvYv5Id7W/qHcqRhlJ9ryyF/94pT1U8UwNm+7VePoX8y6SUDNvSXD+LN4+gCH",
			"T+HGuQEA8MejbXRh6fgyXuIGeJsjdakD8PsNmweRrv4kB6KYQ7X6S4l/GB8Gu8omtZqyl7uwSj4M1Wr4LQShP8Qr64jkux7+x8a8akMZ/mvLwBmFanUnajZF",
			"C7f3fUyIpNKwfp97E+WXcenXasToqCHc2C2rLTsQRNrqCcvdCvjLb8FSaaz6FySwDJSYILOhUrkociQOcE1cxcVH8gRzRi3Hf806OTWBs+fs2LRpTMpkNE6b",
			"QC1budtWzhF2+f8PI1Q2M5g1k9fNDMjxsWvdLXxejMkzjSz7tlDa7MLcjuiyG80xfsjXfaNSBSReql9sn482r2sjyBC1e+HVXL5OE+LwMenmVbQ40VFLOP62",
			"MZsrsBaBQa7YCcsZhUlL5sTHo/Cw1bYUWcEFh6x30aSsbGxp6WHdLlif5mCMOd20BrCFIrDc2J2AAkgVcgesE0LKZfysmB1DRZ5Gp6esk1NijqV9tt+9Dk6i",
			"c7zrp5wT94AH5whO4h3bhEh8FUpi4CBnlGfFJvACS048bMW7eSAxBUnJkdxzQTH0Y+P8RhceTUrFHQjSL9W0gRXF3sUf3z3/8IU/9N/e5yqM3U4kOuLBxy/M",
			"/qMITjR95ttIh8D6V/Pg0+NvD9++/fDIBlXbStQt0Ik4kD4gYMODaIKfukAuZ3GCb7niBNq6Ye3soWiFeNz8c4lXmFbmdfPyHpeG4RAb/8PY3RNI0T1hpPuW",
			"s7Ypj6nGsgOWkOtI7CNhdtkhiuRsmwgm3By8p9GVl5cBsLEUp0qmkRftMmVmsxHbQzd5js/3VYR99nekTe6wGJB7meXYW4GB7PMW6zgN+QkeZx4p9xJ3boVG",
			"E+OPgHj5R93QAniNCUfPuOasdi7dHUoufj4vNBGvECgRNtptHqmzoppfOvNy4ZkfTXxWy3d/arT2hLYTG/NYhjqmAvHf+BVG554yc8J98BKPH6JIkKJqFogG",
			"f6nzWFIkLpxa6RL3e0mSNXJUFRfzTcT/7MvGngraWu7ioNk04bfoIT9V/zGpT8m4JieIXxXOUfI3eRCLXXe7yZyKWe7ODZ/1oMmcouS08CYPrgtA3beZQB+T",
			"08N5uedxuYxzhgGO8xbZZ2fKfFTs+RAcq5HrKHzbVt2y6JXgWCD+cOMjtYfv/aq/vdgmqj4ei13HnnDvtyU6oqXC2wQv/UpObd90afwOT5u2w6H5uqhAFKsb",
			"KJVn8B/KLpLMKRn3rpM4gSmBe1eM7ZRqzzZb3Y3zOtoYqVXya/ieR3LtOGE0kMRDTvI5wqB4GZS/P4PtpgmfGzo3tkZTZdFhTjHx5FMOhQYuKJ1y0s71SkIP",
			"zN0cxQ3POCebzMFY6xPLtFGSFYDjNu60v3NH6qu27EA3WMYvA6StxjHGeWBsDdcnq3ZUE3uQ68u2ejF7NbOxUfJGVK7aWMFNA4ZehwkCo3UsOaA7NfhxmDui",
			"kUXVUOYm92iYYNxG60T/25ltGeEFtrhk+KKWteumjHZ5V2FbqJCAk0VW3tsi+4CY4kTxW1zZemZG/Od6EDGHwJ1KOmaDA6um92YOXin5GEy6Nbw5ZBjEftg1",
			"B6+JBQcwF5vuw8gsMtB2gppMYfa1zGQqyxfhJf9iJ7ElhsDnYsgk002c8VnkYAxtHrscLt2P4+b3ibfRbPhlXvVmU7eamnhbz6raS8Lgb57Q9ALX0v257TxM",
			"xWyqvo+YU6jI1L8P5wbGcoobZl4PI8pKtoGu3Yaz9U63zHWOHQoGPl8iXNp6FcbQ8rVdpwOvUmW2Nq4D3EAnazm5HTDHVZtYjm46dBqtDZPLy1xnk47QFMi5",
			"H7c6UxK9JrN3Ot1akElFotmtWtppihidiDJlK7P09kIuWMm4NAA="
		]
	}
}
