onepass shader 2
sha256 2a80b7d77d2df90f1a5690494f1bc52d74703b4b55962826b28ac06b6a62434d
{
	"name": "writes_depth",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "writes_depth.glsl",
			"lines": [
				"// Fills the target with red, and sets its own depth.",
				"#ifdef VERTEX",
				"void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3.0 : -1.0, gl_VertexIndex == 2 ? 3.0 : -1.0, 0.0, 1.0); }",
				"#else",
				"out vec4 result;",
				"void main() {",
				"    result = vec4(1.0, 0.0, 0.0, 1.0);",
				"    gl_FragDepth = 0.25;",
				"}",
				"#endif"
			]
		}
	],
	"hash": "374a7ca6cc12f7773212068cffb91120907273056e824a93eedb1b014d1b3db1",
	"code": {
		"sizes": [
			[
				948,
				464
			],
			[
				361,
				314
			],
			[
				570,
				436
			],
			[
				778,
				453
			]
		],
		"brotli": [
			"G+MQAOT/2rSPN1O3vz5E0CokWTHh5U0FSKdCeMmw4rfr7uVi15P7n/t96g/ZmVWdKnKrXMtS9+bm5tFZohQAFQb+EqoiaWBHYEVlx9eavgbL068eWKSyqN8o",
			"8gkDQIJ+6IMTcDwyCjJI2fWDfvzo1VsPb1k9EVsrq04dNwRKXSp3w2DANXXt0TbPysF+RgCUTU3Of+6u10Ct16GBDv0fbR+ye0n3SdIVyesypQPKy44D51lq",
			"GG3S+TwTD/nbpB3npnzOxUOeX+LfIrJiN1HKquLw0Gmg0Cs0NUf5OHo9i2+7roG2l7cFr6R1JSWvqyiFZLDrKih13VVQxyVcrezGQS4rj0mP63VMgQJ6Dd00",
			"qBKHfjgxCSr0ldMTKjiU6MoXEkgbwmNJvtIPyOuzCCoM0IoQh0E8jaWGlEQZw2NTHxgpx1DCiB0EbTCeT0yADBNlREs51dPguXO4xvTg529tMScPqTN5kWfK",
			"1VKb4iwtQLqJT7cGWluobahs5BfI+x0Ajf4xRmv+NRNdmLwSveUXi9wBMFOGKfqk/YZmMY+fPJewUCbJ3QODPiz3jQWeiA93HjQecEz+JGPXBAVHbd7xHyTY",
			"AAn8dmuMbEhFSX/5SIIqQ4HnNuDPpdoHzzDsT82hL1zpbrcvJbnYA5vvKumMcRiyu/me8gGFovPJYZqs2IgighNfRlUfGKiH/lfxC/EB6AmDcgr6bw7Pumlv",
			"pEeUxiJY/Ed0ihPrTh/WV8q3sZ6ID/lOk5Qd7fGj2H7juLXXJCRA2JFtH/1Xln0JttwVEvL7HgpUzWcd1ikEeUcQEX/7zuIVnFEPYBTl4MWtVkg+hIS8nPi8",
			"9gw9By14JnBe3I5R1OACxuNWyxzIa0yvOhTRZfd1CmGNjgZJz0EpzwTt/Z9lYqOBroln0bccDJDWXMsxq1h9I95Rx3KqCDIFZvEf7RQiFvsPiLDZFfYxjKL1",
			"eZQ6pqBtpSnoGg6jKKQ6SbezN6Y+7Dclxg9jFrhQYIVduGLpct7wBGTU49Hzwg10LG9VehyipMypMyxOGEtnKKuzH967/uAJuxinHmLXs1xmSQM7GODDJ8jq",
			"kkhSPT3y3ULkNq6TRyaloy87PEbjLZgErThbsM8YYb5pdqa7It0l6m7U23Yv012e7m7ygRB2tFqnp8IqMS4sWSznUx2OS9KfTOtOZ3kL69TnnpEpOrgjDm25",
			"YoCNuXJoB77VRDqa+sF6QvOfLjQsY7zjpHSxdq3wl/dou9tOhONruqIZ25oEOVskJT2oM1ViqEqjjuhm9qmSZSh/8InSSPCISDfewuPNirpVvf11zLfbWacn",
			"+C7tpGkVv0Ua7F2le7h4Y2orCOSnR9/6owBfJrsr9dT3mtVyE8OfCjD1vaIgfO8L8H0xantNFd1TEMbH6/V9IN963lfPaV4uaTrMezA3QO57Ye4tsll+aRyw",
			"Essz5PwswgZcUhMxr4WbHEkztR9gLjXFcslhIpAlrqexkLQpYaVNWzXUxrzRo8T8qr+VtOYe99Mq0iE/sIEuN80qVqmvNjxLv0dPu+emRubHpJwOqh6YlfYE",
			"nAssRB599Nx3vR8UPKNBBC/nEYa/EWDheybWmthEBptsaiA5IfYy93Bz36PToKgkYDJf386YT2V3nCXr3oAry7fxYyZ0+nNfb7+fOiZ+kCHuF5ZfPT3ouEDq",
			"k+VqR4kaOLuz3930oQPYeUF3Q/PUzKl9cnehQU3rmnWLs15U9zaIsTet07SAkprp8uaqoGRmf6ozOov0f5SyxKs202su"
		]
	}
}
