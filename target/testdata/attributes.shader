onepass shader 2
sha256 160a0e26db919bc6f349e1f7a3e1131c6c3ffc8fad898363b26a736e8be6b02d
{
	"name": "attributes",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "attributes.glsl",
			"lines": [
				"// Shows the value of one attribute of each kind in a column of its own.",
				"#ifdef VERTEX",
				"in float x;",
				"in vec4 bytes;",
				"in vec2 words;",
				"in vec4 shorts;",
				"in ivec4 whole;",
				"in int count;",
				"in mat3 basis;",
				"flat out vec4 values[6];",
				"void main() {",
				"    values = vec4[](bytes, vec4(words, 0, 0), shorts, vec4(whole), vec4(count), vec4(basis[2], basis[1].x));",
				"    gl_Position = vec4(x, gl_VertexIndex == 1 ? 3.0 : -1.0, 0.0, 1.0);",
				"}",
				"#else",
				"flat in vec4 values[6];",
				"out vec4 result;",
				"void main() {",
				"    // Wine's Direct3D cannot index a shader's inputs by a variable.",
				"    int x = int(gl_FragCoord.x);",
				"    result = x == 0 ? values[0] : x == 1 ? values[1] : x == 2 ? values[2] : x == 3 ? values[3] : x == 4 ? values[4] : values[5];",
				"}",
				"#endif"
			]
		}
	],
	"hash": "c96aac09ad8ef0f72e459f2b4ebebb9ee54c38758f73ea33af0e0d983e66e1d8",
	"code": {
		"sizes": [
			[
				1972,
				1784
			],
			[
				2426,
				2696
			],
			[
				1533,
				1618
			],
			[
				3184,
				2804
			]
		],
		"brotli": [
			"G2BGEdWkHkRUk3oANFIWzt8fIcPcR2vm7G2A4AKMlzyhDAC/qrOtMWRN2U9bvd25nN4psiV/4iqXDQ2fTjLLsiHkbDDjLIC6ocdZsMpm9ebPafuZvLe8ntYc",
			"md6pGiZWs6k94Dl6JhOqq0e7rdHqgcEDD733yLPJdt4Feg412N2DKIiInfu2pNmkpi8XIwIs9PryHZiwMAEQcIEF17C5SQwEoNBygbH5Surm+ca/2/f90ViQ",
			"phUApqX4VgjC+wXtikVnsmx4dOcDSArVsh4KU+EsMkWuKFyJAQNx2g/0bDrQ8iEc5WWFXtkB5Xu4e9nv7JJ42PJ6IH5WAz4N8bY16IHk8H+zzAPJFH9DsMWd",
			"z4DUl47mrYfB9m2w3Q/Oi33AiAPENyuHsryEAfMUdO/Jcv88+Rikc2GJuEdlPllXJ29ZObc3UPjSw3ze0gHryOmgwbrCWb6lgtscbi77x+MUYH2D0hkMeYAC",
			"GOQEBTDIBgpgkAcUwFCfoKAxTA6nnAXjeAPougH3dsArpCNF6Fhhx3MV0xK/vlx5UKAv3K0UiKkxWZFL1yoAy7ZMwm1KoAFTVsr/NjnQgBVPAR4c2HTLOig4",
			"YOKXSQjyUhwyATw80YBfRjAB/LoAkkGJQKRRYiWCuI0AyUT0kMkY8lQqKoPSBB6FFpoyEiid0kLX9oBoQnpoAGS7DHnCJjOVsVAV9txWZuVQdjjadCgD5Z27",
			"JuXObTS5D6gO4AdKowI5gwYJoDpCMp7wMLTLUM9IXlNeSMuNlKxI+50cQ57VNQI+KUe6UYV3yoCAUh0NKvuLRdyges6nr0v1cUEW1SA52zjQdQMab4prfwHR",
			"tpCzVwhtCDn7gdRGmkcPQHbg8DooBcnbPgAzLyjpobCpXMYHarsigLaNkZ1gRQMjHjldwTxhVUZYpsAPVoiu2xLQ6x8eG4ErT7IFeOPaEjB0jyAdfPaAHC+E",
			"4kNZEU4flR8RvI5UNCfkRCwPRGiaUHzDbtuI6x5K/cBYLkqHvH/N47Ihby9BRyhC+wXotoIynsrUfO49jgLU4lCxmSAbqDxRqyfU9Ue2g6bdIisLmmk+5z8g",
			"SAKCfnvLPzQsexQBMj/TigDHL8bsp3dAzuqnlngPrG87o8pqte335ZS3m/twkJN9e+i7wK0PUGmY/28whH5OJ5N9AeT1lZP+L2f6C+ordDY4fj+n+f5hKPji",
			"Pn5fEkLwZUoYgkkKqa5zPCkF+Rwo00Itd87hlev7LBjioQcYecMAuVEPgVefDQe/3gL0JWRDUTchoDE/0NmnqUzO6h+h7nsinMlhCppSqkztBMK+NOf5TdI5",
			"xHFYygwJHnlbzSXtGXI5qf1C6RuD72x/Au5D6QJ/5pWg9XFUVmhlAddHgkxLIef4TuIdfGn7G4h8KY/cIovJCjseNtBdsPtMeEF3KrdugyeOAA4cgXLpXpMv",
			"D/hmAj2MgC9FDPSQiuh+ROMIEMQRqLAeM8WRxCMBeobikfalFPS0yuqJPOdXkcJRUBk9byqghEcR9CpKPh4U6BVV04uoxxGgjCNQ1ZzKQzX1Bq7iApiu8io9",
			"rttPKLfpOs8E3LS9UFemmzwccNtug32ZbnNXwF2bD23CdJfrAu79BQFkuND3rViGJHaTvcfw30r2J53RcrXbT3rkiMZ1pNn3/u85jy9HvgfFL9nOzEk77j5Q",
			"v21n5nAsgwF7yOzwxWe2dvv+fNLNx928myz6Hz68cWv537koRm2Ozs/e/lXePSNSHm+L4n3543uBiOQofjN/f/dBccMP+9tz8S1dPxnX9fb7fH02jU8ul2fv",
			"ig8FAPyGB/R363/Y3+JRqnugAQ0t2BtuNOcG/PYAX/R13+WCfoBic926XDWZTeHypgs/MFIzObou16ybYxn916Brx7xe7k3NKyJeS44W3DhIdzaObD2LMy2v",
			"iHjNg8jW3nqxz+btGMjX/Oj0b4d7prUKS7v+pjElVznFWvE+drRFU6H5z9tsXPatlbivFt0rmKW8JVr0/Qdq3E+9WV7MVg+5CIQlqkIlrsIlV8WVpIqUvNHz",
			"wafRGetdOsnaeVSaF5+AHNH3n4LSr9Rih9QEOkkrexjDbEKQleKG3gRCFnaleWVH4wSqkjQYnhN2kjb2OAzZ2apmhBVCmSpUZR7UpNfmNtbGLM7dmyg970aq",
			"DDtoe3pMhw32UgiDdEfQ91ndJ6aXw6DrhmVL13bM3sYJfcDKvW6vNwhnM+H0rhiTvOaxDnmot8P2SJrLw6OjJTBQmQy8EAv4AaMXdOc96kOG1tJgDOZalebS",
			"rm4xsKW9sVsbWm9J8d5azqpG25sU6Swm0/u6EJkp7DVl1vjsJDozVR6JXpavWvatbF95x/yL5Gig0rypiv0+Gl0H0ngEV1o0UHdUAlsYusty90x3Rbv29+kp",
			"B5lGp2Gk8zDW3TCnyzDRvfLeIx9e9u1JrH+qF3NfbnCPum77bKSfzZhm3qTTTBs59Cf/bJt160wuzcB1/jBIMK5zkMBc5yBBOhaob+qfObdWCINhwdrBGl9/",
			"NwCDqSuHBmpVJiQxkYFMbGCTMziTGMTkMw8k9+QYbVV33V/PLrMeqaORQ64LJqjX6mA1Zzxf5KC7HTc+5/jmKp5C6cfdqV3OajhA+sqy0WP0SCEAVltcY6KI",
			"UPOzpW7jWO2PZn0ViqAweqQwRoISmZoORQaqnttXbTyj7LGdviaKozB6pBBORyrTlHasIlD8/CG0aRjVjy/62qFoCqNHCntN2YJurVizKrecdx2d7oiNHHNG",
			"HuN5x9SOp2bfwV01t6weoDSok6xjUgmLujVlUqbxpI1OmGJ9bc7QT48ZhlhnqggxwQQW03tzJao7mLkxPc5UEUpg1psQ9wzkqDrv/utPX//yR/x05a7XiF/P",
			"q+olUfdbNvjt878+/fHHXz6zZj1LMpcsehbmszHPrnOcHc8e/WLCs8s8b3M/MtpEQ4NOQyud/RxLGuDXN/j1j4Wzn4GSqHef8eO+7cfzijzXjJd1+Vm0j7PM",
			"k6Zbv0eGpK2czU0Kd7kt6SVu23FU0o+hNBw6HL2U/1odPsBY5qeV6avRXTwJJyjb+EOWOedsH3fbpU1je5L6mpvEk2m/Mu2bab887Z/nKIqet4ilX831CcDP",
			"sXXfekus12p5nranTOQ1vueGma7UScnotPX8ICQKPE8hcIRwrfmfrp4thEsQBnTxvCGEIBr64LeJqe3mwEmlTHlyUsHze28mCZkcPk/dwtTIubxuBUh3iJZK",
			"PpVYTMvp2dzz38WCX6hszqEAaownCmivTDpL/6lE7frJAwbUU9epJJFkW9lSPvm3Z5d/x81KFDIkhLBmCPhadFBL/qfaouFETX8kIOMOVPwZACV3pPDPDIh5",
			"Cur/PgF6lpDzeqtbJsIETSGIXTHDrvL/43tRafEwSsQZUbGx7OdybV00EOuQWg9sEFqFOaU/US3TZPCrABDfEvCKtL3TcjtaQfwx8QEr/awGt/GF3E+Ozybe",
			"rxt+R4PJcVS0WvieBu85oLzPMKBztHq4nG71oMtR5HvIbfof/3y/dyir8ViX7R6VK2qvxvscZJJZ1qr0RCMdK3NVruyquspSVSr7Id7+woaT9s/K8VanL4c9",
			"R/G7L/bcr5Np33jGoVG/9bSJ3MaFoexD52LsJWyHJBdG4bmS4+hxjjJPAqbukN3xb5ierB+eH+Gc+g0+2WxsSEi3ubS5vLluc6Wqt8i6bfDWrO+W6OiTLQxQ",
			"5+fmVpXr3fv8OtejXzaSStrMWcUV6b/wfaNMTf95TMZbW0yz/rguktIS5u5vxg1xdK8ssiZyC8QZM5Rqps2jBUOlqBy02lArLtVniHUMF8cV5PksDoUP7BVf",
			"iVjPVXEcEeWZKdrs90xsDQ995Kn+U2jo7T7owtEuxTpj1ZbcjAm1oS2z2ewv341Poxf2+cR7gw6Fot1z1Fqn2uu5uDM8283g/bO81sSPQ7f15JZuCqJgcIn8",
			"3JOMv6jyZwYy/2vfN6k7mgzcZKDKvboDJVrrScerZchb7EGSJnYelMMjKpvLSEu0fWU1NrLiMmtidMqVRQtGUVIOvPVGDx/isKlODYZLl61DQ8kjWGQxIx6v",
			"8RIYflahActYkZ4TdL7lL67BoiT7nA5ditgr+sYP0Wav18EeosiTbZNvmdHNYXUbt6KGMF2fo8FeyCOCll9cqkbJTq0qVafWpfp1Ne7O0MxLqCCrIjdU/Yhd",
			"T6t0i9xNE3pELqYJPdyhyQsfL7cONBv7BpJj5TarpXok4uP4UmWoSrWqgw6JN2zFF2LoOFpnA+nOwLoYnO4NogeDL6rZlZe8JREN71g1pzGU268GbiADPwhP",
			"XaVtDhGP1RZVZyjorJ6pUM0aYraFab8w7Rem/cK0X5j2QsIUlKH3eSND27CMuHv2TeY4VipYuFflqq4sfBI+mms2iV9jJ6U4CpQwnrezln2EbIqemLMc18fh",
			"FN4oP4TwxNyOAPkoxpsnJjsI5GMabx7f7zhwhYAK5xiGHpBFHyWNxdEjxIlL8ly5pe/sYJP2HHGAGIYhT+4iO56WLEhL6vfiS6VkVY28VlRwSPJVucuMxzZ9",
			"yUnlZ6etP/cOOZkGXmYP0cFoodgdwcw8P8dAj8fJYeY5wtHUI2nSdEmoeQPZG+pSjO5p+ng5HD89EZccep4zHZ1z6nTdaOV1beBEL6d506ma9ABgB4boRDej",
			"fSBPIHDa7vTzevlYPjQ+PGTiIPWV0cD6gqYckScdvDfVl35qWMDNRdFHO+9gjAOhKnGDzGWPGyrfLDdafIakdAgGy8xh6ExO+fLWoeuyzDmB9Xr1MXZP+KYi",
			"KdgFfHfwDaZdNYuZkPbeLGZuaYfOYuaW9vEsZm5pt89i5pb2BFmQH3doHT0HjvTeqJlEazYJh7kiTz25zk49uXpOPbkmTj250k09k2j+AHmHe7yj2Kvb4igA"
		]
	}
}
