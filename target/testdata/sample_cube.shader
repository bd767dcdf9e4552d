onepass shader 2
sha256 48a78416d969c9c3661f121167855f747c12231fb4c7b92510f5cc2d8fcf47c0
{
	"name": "sample_cube",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "sample_cube.glsl",
			"includes": {
				"include/sample.glsl": "include/sample.glsl"
			},
			"lines": [
				"#define SAMPLER samplerCube",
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
	"hash": "722d7e3bf89003639497be8f211ce07768edf6fdf0e843391f7e3e791a874366",
	"code": {
		"sizes": [
			[
				1464,
				1408
			],
			[
				551,
				663
			],
			[
				815,
				898
			],
			[
				1381,
				1073
			]
		],
		"brotli": [
			"GzwgAOTPdPaiJya9vHQJvI5lmQxrAltaYTKiiaxSZA/ITumHy14Pvx6v3Spbpbtzf/0gJE+WNydA0/nLru7VbE/uPPA8AFqi7p7du9oRIFgKWWj9e4p3DQHZ",
			"rvz9MH2k7a4TEVHga7LdV0nEVzIIxVAW9SCGbo4NoziKbW0WpW8u++Tlh5dWV7cst2DLtAMoIYvydhD1vF8k7zmsS1X0Vn1UzdK9CZRA8dW/xN6ZQknZKrVB",
			"fkMYUUjXu8ruAf8sOlocP1MtcVw2Pz14K7eoz/QTUXnwE71StCKzMnaxVPqDPBX1ZJuPX/DgQAYP5ZeS3NgUJnFneHAAWznbHqiYf9JL3++KT0p+yVDo6g+p",
			"MryABzTiwx6bOK7fXJRtn6DkGOgFHsahylKR2/MUpfrJ7Nueb2LlmImXEyYRkm00CVn91Ga9ot8T+ByqZ+axwX4uy3kel3S0oyguG5Y8L/WqiVORLqCYDJmx",
			"kfIKNvbYiTKWeOzlV+NEoz5jdXy/aRCz8QY+85sZQJtmnEmdZoJoA4+TVMyZKfC5EGdeD6dewxbO2MlpamZiPiLOtVUs6Hld0MGFceA8gacXx4bwPsc3Q5hu",
			"A28HkzZc35Fp7HFbS+0WSskzaQPKtv+F4le7ECrbx/6xq/7cwOPgA8aPfhscKvP1zLD5lSP8hDh6at+ilF85pgsbKzkPfnXvkRA/XBwvln3G5bL2Dcro4Qqf",
			"y33SMR33t8q1Mk9c53NtHJmQR3mzgVmhZyNug1bbXJdDmyS5ycV+mzLzZdU7Ao+3dGnE15b+9i3K2MpNeVp6aLYFf5LGFOfGjrTOj/yPYqiIYgi7H/qtkImR",
			"LCEmq6EHJvNyCgxfkZSZRXiIo/O6fthpCgpp6sRLMyTTZsQHxf9Yg4hgw9db/pFC9dEbO6M5XDUjTGEW5pVOjGV/LOk4Ty9h4HMN4eJ9DemntnEFU/RT4oo/",
			"gZ/lITOiEzy9ZJ+et3fJ8PTBJm+dRr1Mn5IXjFE7ixKYSkOn7pt/WDqxnw8b9KBOLvhbD772eGeGzRCHcQJUjOtRnGeex7G2CHnNuF4vo6dwvm92XuFcOWeJ",
			"c7HNGPUtzAMef8tIx/BWj+KHr9OHbSYdC5B28HoqPGYWT9if/+gvJ8aIY3IcnJP0BJnp8hRnKMFXzvfP45Xfqp/EQTIzvOFztc3yilkvr3Fj82RIGTNX5on5",
			"ujpHNNvty+Po/ZnG9HyziXGu3j5Ap7axlZs2wi9k/dB0o1vGr/MFCz6hTdqdu3QBg7myr7ARtvdufoh3detANipG2fGuPGxtvnHS+lExjJ26Xap++Je0bhRQ",
			"c0/JMH5GzyzA5FO4cWYAAPzYtA0uLClfxkvcAE+LpC50AJa/YXM/1NWf5EAYcahWv8T4h/GB31Q22dlR9nIXVs+HoFoN3oUg9IdoxR2RvDeD/wiZV60rw39t",
			"HTijUK02wnZbdHB738eEUCoN6/rFJ1F+CZetnR1idNQQTnZX1pbt90Nt9YTlbgX85rdgqTRW/QsSWAdKTJBZX6lcFNmSAXBNXMHFh/IYc0atgf+adXxiAmf3",
			"6ZFpU03KxBunTKCWrdztbi4S9v7/H0aobGIwmyaPmxiQ42Nvdpdo8WJMqmlk2adpaZMLcz6iy+6A1vgmX/eNShWQeBh+EX4+2ryuDSBD1O4jr+HydZoQh49J",
			"i1fU4liHHdEMG2LbnE0VWKXAJCfgxOVYw7jzfPzDYXDQaV2KrODUQesHaVxWVltaZrBuF66XMow5LVoebCEPLOe845ADqWJuv3VMSLmrhrN1oiJSg5PadKR9",
			"su+9Dk5Cs24OUm4Ed4MHBw5O4IZtQhi+CiUBcIAzylNiI3hRJUcjtuBmEkhAQVISJHdfUPi9Ng56dIHRuFTcAR+zpZo2qqLAu/DD22fvP/MHY7fnmQoCtxOG",
			"Dnvw4TNz9mH4Jpo+802oA1T9q3nw8dHXB2/evH9oI6ptJeoW6HjkyxbA34jHzxjfdSFczuIE3HLFCa51Y9qZA9EJsN/8fYkPAa3Mq/blPS4MY0Bs6Pfj4R5D",
			"fu4OQt23nLWjsk81lu2xhFxH4jESZpcdokgOwYlgws1hexpdeXlxgI2lOFUyjbxoFymzkA3Yblrk+T3powj7zO9Im9xm8z/3sMCxZ4GB7P1m6ygN64/w1zzA",
			"RuVe4u6t1Gik/oCGl37QdS2A1xhz6IxrLujmEt5B5NJn9LSpeBlfiaDe7fJQHSzV/NKZmdPnfjTvWS3f/bHe2RXaTm1MYxnqmAdk/OqXKJ27SyeE++AlHt9E",
			"oSBFdgqIPL/cSSz5ERc2Vq7EXV6WTI3GaBgSk2bhf27J+q7yu1o2sd9um/BNe8gP3n9M6hPi0uSQ8avCGUT+Jg8i0XS328ypmOXuaPEZD9rMKUoOFG/04KMD",
			"qPs2E+htcsA4L/c8LhZwzjBgcd4ie+9MmUTF7vf+kRr5qIVv26qbC18JjgUyHs4/Urv/7tcB7sE2UfXxSDQde8Ldb1R0WEuFdxC89Cs5tX3jhfE9nzZuB675",
			"uqhAGKnrKZVnwB/KLpDMKRl3P0pxHFMCdz9UtkOqXdtsdefntbQhVOvj12h5I5JrxwmjgSQecpLPEQTFy6D8/mlst014PaITY2u0VRYd4hSTkXzKgdDABaXz",
			"Tdq5mZLQA3M3hVHD886JNnMw1vrEOo1kanvuyJ3zdzSk/mCXdfQIy/g1gLQ1coxxI1Bb7vpk1Q53xB7k1tztmYi9htnYRfJGDIdqQwU3HcgCYwKBwRbWG9Cd",
			"Gvw4zB3QyKKhK3Mze+QmGLfBOtb/dmZbRniBzS5xX9Sydocpo12eVdAWKiTgZJGVd3eOfUA0OFH8zq3sdGY8/nM9CJlD4FYlHbPBgSXTezMHL5N8DCbd6i+6",
			"DE6cDbrm4DWxYD/mojh88MwSA20nqMn0ZR/LTKaxfBEe8g+WlhkCn4shk0w3ccZnkYMRtHnscrh0P46b2sfeLmbNLxPVXEjdUmrs7XQOq70kDAAnBKcXWEj4",
			"57YzMRWzyfo+Ik7BIlP/PpwbGMspHjHzZjCmrGLraeEcTlc73TLXOXbIGfh8iXDp9qswhpev7bIOvEqV2TrnOlcnCzk595h+VWZIA4JYwKe5gn371U8JUDWu",
			"bRKkAj73UxgeLYkek3k8nXgt3KQi0Tw3XORpih2d2NKwNVp6Pp8LVjIuDA=="
		]
	}
}
