onepass shader 2
sha256 619403368557f26cf2b3629f167480328933714030377221dd34c2f09bbe06e5
{
	"name": "narrow",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "narrow.glsl",
			"lines": [
				"// Writes fewer channels than an RGBA target has.",
				"#ifdef VERTEX",
				"void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1); }",
				"#else",
				"out vec2 result;",
				"void main() { result = vec2(1.0, 0.2); }",
				"#endif"
			]
		}
	],
	"hash": "915735b33cfd2ac710053a1f9617c88a0bb9dcae0eff9b71fcbe0d6e64f2e36b",
	"code": {
		"sizes": [
			[
				980,
				492
			],
			[
				367,
				315
			],
			[
				572,
				397
			],
			[
				788,
				343
			]
		],
		"brotli": [
			"G50QAOR/dek3JwrTL8uHlu7YuSsgKGA7VcD2y8kF3tZ2GTu32w7kf+33qj9sZqLiqGXlylJ3zt5337y/OUGVvwWGhQKTjmorCayorGQr+hqthr0sQEXC5ePq",
			"G4Z+yAHQYAD64Ahs146BDtrkB8DevvH8ldtXSj0VlKo1j8cPg8ELuh8B53HNnLC3LmM3VM8YgLGo6dXX1c0WmHzTLbBh4I1bu+JGuH8v3FfhK5qxCXSXBHAV",
			"Q8Pp0HaUsbot34TlZGrq253elekZ+RSRrs3QGD3Z7q63wJBXZWqOybZ9MQ5Oiy+Atdb7ijfajJrRZzSMAR0sPg8Grz8PZrvA1XJ+AnSaO6A94Zs+DQbYNfQz",
			"YGqc9mbjFJjQR8cV8zj2y1UtAkkZ4LmsX62H5PZFBBMGZaWP4xAebZlho2HiSNuog6N0DgNH/SAqw4npxUnQYZLG6bYUV5uZ8v////9c0AcAcOJKn1U/ywA+",
			"HZeFB+tDP30drLI0y4A29gP09UKATv0cl7X6MkEuTh0hr/8MNh9naZyWj0nbnKNrfbOa5yL+xAXgEi0JXKb7G+DIzwNtcLnP6Kc/CVYfecg+sIHvgoFDmVf8",
			"BQ2aoEFcz/tJZ+stArRXG6Wp36OI7/kAn5MRBzhn1SGw8KTy/J8jfTyXANT97sQ+e6s/GKI4+PTa79+udAsTeDnIx4F6OFQvgD6O/XjO2FZjTn19VsaJIz5M",
			"24fOBnwQtmO/TOz0j2Pt84a/cALPcblRjiM0tTcPzbNGcXUu+zLRU8Gu3OgSWNeTe0H5zobS8y4hycXCeH3vG12OhlhysU/Ie0W00Izv9ESSKfKWICK+c8+F",
			"VRyNV+Ljx+nD/Z8+9cl7n5AXg2ZQXh6Ng2YyVjimLsDHjwvsJGTw9KnbUFAYtzaNsbSHkkyVWmdHJEfvjoNSGSvaxr/BxU4HmYvHsYJtpEXmugUsMSt+oFfy",
			"CshKnitHkT60k0xlc/8BUXkZLJXY25l8N/Xc8imL6c1RqdQ2YPiA2Lc5Zb0e8UrZNK5+Bm81PV7hvNJs1Fu1CuM11yShdOW+qPSo1CdZTs6rBnxyxmcGfGVt",
			"e/vGxVv3xOlUd7W4GKdKy/rZqjbevofsP6O3XE1PfD1TqatbCMQErHuRyAB9uCXUXOr8iN00Jd4RemiGOeecLlpV0eo27wnpkLX+qam6HCaXTiSEodxxk9D/",
			"iZT3VKVoEauG/RdkTg6pSPJjYYywqZiOPSH0m0RFp3rvP4EjHiPzhs5r97veWd/fCpXnIkETZZCo0RFzCchG0VlEq8EoLo7ifPRWVllC6Y6LSWKZIt0eqUF+",
			"OJDrW3HSU3KTJlFUwCdQU/wg9YBUr13zRGn+qTFsvquNL8LN6mpU4d0CvcjwN7cxqnBSlNyPtvEnNZS9oYBsFyX5ab7R9+SJ6aOrqcyXCruR8BqCtVFWuD+N",
			"ZPEIfnHQ7kpqOk3anwuw89hRDyluW8zAnkSxOVcKRl21HLAbKhQh45ERi3aSzzRn9ULaVJgFkqyMKpy+GeC7aJHJAlZkAWmz6zvIpDsiHQlfvd7kZU8CyTp5",
			"JSeDLE5IJQJ75GDW13kiiVDNjNITz45fpWRMEwaZYye6/pE2ZhXuYrGLRbSxE11bZMe8EcE2t69wOtKpcaJOVo3ladPR6t6JsBEXse9I0Nljg5/W50FQht6V",
			"9yDhFpM3eT8blhLGGqyHem5MCtzlViKs2zoyWZmFlCcxRfppBZehnhGyij1DNu5sK0Lmk/cE"
		]
	}
}
