onepass shader 2
sha256 899f8152327b091443fe7e48e206dac108274e9579ae70d844ee0faaf3575411
{
	"name": "sample_volume",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "sample_volume.glsl",
			"includes": {
				"include/sample.glsl": "include/sample.glsl"
			},
			"lines": [
				"#define SAMPLER sampler3D",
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
	"hash": "ff4ed4105dbc07e6c0b70408de79d3717778d172fe9858976eeee0894cd6b8df",
	"code": {
		"sizes": [
			[
				1464,
				1408
			],
			[
				551,
				661
			],
			[
				815,
				896
			],
			[
				1381,
				1071
			]
		],
		"brotli": [
			"GzYgAOTPdPaiJya9vHQJvI5lmQxrAltaYRiRxCKrFNkDslP64bLXw6/Ha7fKVunu3F8/CMmT5c0J0HT+sqt7NdOTuw88D4CWqLtn9652BAiWQhZa/57iXUNA",
			"tit/P0wfWdtdFyKiwNdku6+SSi7lEEqgPOpCDN0cG0RJlNjaPMreXPbJyw8vrY72Lbdky7R9KCWL8rYfdb1fpO853JKq6K56qJqme1MohZKrf0m8M4PSslVm",
			"g/yGKKaQrXeV3QP+WbS1OH6mfHFcNj85eCu3qM/sE1F5CBK9UrQitzJxsVT6gzwV9WSbT17w4ECGD+WXkty4I0zqzujgALZyuj1QMfukl0HQEZ+U/JKh0NEf",
			"MmV4AQ9oxIc9NnFcvzkv2z5B6THQczyMQ5WnorDnKcr0k/m3Pd8kygmTLKdMKqTbGKdk9VOb9ZJ+T+BzoJ6ZxQb7uSjneVzQ0Q6jpGxY8LzUq8auimwBxXjI",
			"jY2UV7Cxy06UscJjN78aJRr1majj+02DmI838FncTB/aNKNM6zRjRBt4HKdixkyAz7k483o48Rq2cMpOTtJ4KuYj4kxbxZye1QUdnBsHzhJ4en5sCO9zdDOE",
			"2TbwdjBpw/UdmbE9bmup3UAZeaZtQNn2v1Dysguhqn3sHbvqzw089j9g/Bi0wYEyX88Mml85xE+Iw1ftW5TxK0d0YWMt58Gv7j0S4ofz48Wqz7hY1r5BOT1c",
			"4nOxTzqh4/6WuVLmiat8rowjU/IoH69hVujaiNug1TZX5dAmSW5yvt+mymJZ9Y7A4y1dGvG1pb99i3K2cl2elh6abcGfpDHFmbEjrfMj/6MEKqMEwu6HfiPk",
			"YiRLiMlq4IHpvJwCw1ekZWYRHuLovE4QtXcEhSx14qUZkGkz4oPif6xBRLDh635wpFB99MbOaA5XzRAzmIV5pRNj2RtLOsnTCxj4XAO4eF8D+qltXMIU/ZS4",
			"5E/gZ3nADOkUTy/Yp2ftXTI8fbDpWydRt8ff5AUT77fTKIWpNHTqnvmHFR57+bDB9DOFlx4z/GuPd2bQDHAQJ0DFqB7GeRZ5HGmLkNdM6vUyegLn+6bnFc6U",
			"c5o4E9tMUN/cPODxt4x0Am/1MH74On3YZtKxAGkHr6fCY+bxhL35j/5ybIw4Isf+OUmPkZksT3CKEnzlbP88Xvmt+knsJzPFGz6X2ywvmdXyCtc2T4aUMQtl",
			"nlisqwtEs92+Io7en2lMzzfrGOfq7QN0ahtbuW4j/ELWD003umX8Ol+w5BPapN25S5cwmEv7Chthc+/mh3hH+wdyu2aUHe/IQ3/9jZPWj5ph7NTtUluHf0nr",
			"RgE191QM42f0zAJMPoUbZwYAwI9N2+DCkvJlvMIN8LRI6kIHYPkbNg8iXf1JDkQxh3r9S4x/GB8EO8omjYayl7uwej4E9Xr4LgShP8Qr7ojkvRn8R8i86pYy",
			"/NdWgTMK9fp21GqJNm7v+5gQSaVhXb/4JMov4dJvNIjRUUO4sruytmx/EGmrJ6x2K+A3vwVLpbHqX5DAKlBigsz6Wu2syJYMgGviCi4+lMeYM2oN/Nes4xMT",
			"OLtPj0ybGlIm3jhlArVs5W53c5Gw9///MEJlE4PZNHncxIAcH3uzu4TPizGpppFln6alTS7M+YguuwPa4Jt83TcqVUDiYfhF+Plo87o2gAxRu4+8hsvXaUIc",
			"PiYtX0GLYx21BfM3jdlUgzUKDHLFTliONIzaMsc/HIYH7balyApOHbJ+iEZVZY2lZQbrdsF6KcOY07LlvxaKwHKuOw4FkCri9lvHhJS7ajhZFyoiNThpTDfa",
			"J/ve6+AkMJudIcqN327w4LDBCbxtmxCEr0KJ+w9wRnlCbAQvpuRYxBa8kwISTpCU9MjdFxReb4xDHl1QNKoUd4DHbKWmjako7C788PbZ+8/8wdjteabCsO0E",
			"ocMefPjMnH0YvImmz3wT6RBT/2oefHz09cGbN+8f2nhqW4m6BToeB9IH8Kt5/IzwXRe+5SxOoC1XnKBaN6KdORDtEPvN35f4EM7KvGqd3+PCMAbEhn4/Hu4R",
			"ZOfuMNJ9y1lbV32qsWyPJeQ6Eo+RMLvsEEVyAE4EE24O2dPoysuLA2wsxamSaeRFu0iZhWzAdtMyz+9JH0XYZ35H2uQ2m/+5hwWOPQkMZO83W0dpyI/IOP9Q",
			"uee4cys1mmg+YOGlH/SWFsBrjDhwxjUXdHLp7gBy6fN52kS8TKBEuNXp8EgdKNX83JmX02d+NOdZLd/9cau9K7Sd2JjCMtQxC8j4NS8xOneXTgf3wUs8vokC",
			"QYrsBBD5fblTWLIjLhxbmRJ3eVnyNBqjYUhMmoP/2ZdbuyroaLmDg1bLhG/YQ37g/mNSnxCXJoeLXxXOAPI3eRCLHXezxZyaWe6OFJ/xoMWcouQg8UYPPjKA",
			"um8zgd4mB4vzcs/jYvHmDAMS5y2y986USVTsfh8cqZGPWPi2rbq56JXgWCDj4fwjtfvvfg3gHmwTVR+PxY5jT7j7TYoOa6nwzoGXfiWntm+8ML7f08bN0DVf",
			"FzWIYnU9lfIM9EPZBZI5FePuRyiOY0rg7ofJdki1a5ut7vy8ljZEam38Gr43Irl2nDAaSOIhJ/kcYVC8DKrvn8Z2y4TXNZ0WW6OlsugQp5iM5FMOhAYuKJ1t",
			"0s7NVIQemLspihued060mIOx1idWqZap7bm1O+Pv2Jb6A13W0TWW8SsAaat2jHEj0Fju+mTdjhpiD3Jj7vZMzF7DbOweeSOGQ7WhhpsOZHkxgcBgA6sN6E4N",
			"fhzmDmhk0dCVuXk9chOM22Ad6387sy0jvMBml7gvalm7w5TRLs8qbAsVEnCyyMq7O8Y+IMY4UfyOrexwZjz+cz2ImEPgVi0ds8GBBdN7MwcvknwMJt3qL7sM",
			"TpwNu+bgNbFgP+aiPHzwzBIDbSeoyfRlH8tMprF8ER7yD5aWGQKfiyGTTDdxxmeRgzG0eexyuHQ/jpvaR97uZc3PE9VbSN1CauTtcA6rvSQM/iaEphdYSvfn",
			"tvMwFbOp+j5iTqEiU/8+nBsYyymumXkzGFFWsfW0dAqna51umescOxQMfL5EuHT7VRhDy9d2WQdepc5snXOdo5NlnJx6TL8qM6ABQCyh01zJvv3qpwSmxq5t",
			"EqICPfdTGh4niR6TWTyddi3YpCLRLDdc4mmKHJ3IMmYrtPR0PhesYlwY"
		]
	}
}
