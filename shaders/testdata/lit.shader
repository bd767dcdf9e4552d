onepass shader 2
sha256 30b126bbaab0a290c2d04b18866e46b5b16afbd1170beb22bfc43a5bf60ed18d
{
	"name": "lit",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "lit.glsl",
			"lines": [
				"// Declares its resources in another order than it uses them, and leaves some unused.",
				"struct Light {",
				"\tfloat power;",
				"\tvec3 colour;",
				"};",
				"",
				"uniform OnepassView { mat4 viewProjection; };",
				"uniform Material { vec4 tint; float unread; };",
				"uniform float time;",
				"uniform Light lights[2];",
				"",
				"uniform sampler2D onepassTexture;",
				"uniform sampler2D spare;",
				"uniform samplerCube sky;",
				"uniform sampler2DArray layers;",
				"uniform sampler3D volume;",
				"",
				"#ifdef VERTEX",
				"in vec3 position;",
				"in mat2 turn;",
				"in uvec2 ids;",
				"out vec3 extra;",
				"out vec2 uv;",
				"flat out uint layer;",
				"",
				"void main() {",
				"\textra = position;",
				"\tuv = turn * position.xy;",
				"\tlayer = ids.x;",
				"\tgl_Position = viewProjection * vec4(position + textureLod(volume, position, 0).xyz * time, 1);",
				"}",
				"#else",
				"flat in uint layer;",
				"in vec2 uv;",
				"out vec4 colour;",
				"out vec4 glow;",
				"",
				"void main() {",
				"\tglow = vec4(lights[layer].colour * lights[layer].power, gl_FragCoord.z);",
				"\tcolour = texture(layers, vec3(uv, layer)) * texture(sky, uv.xyx) * texture(onepassTexture, uv) * tint;",
				"}",
				"#endif"
			]
		}
	],
	"hash": "89420d681e618dc63d68cfb13ee14a5baf20fcc541877791641c68667e760a97",
	"unused": [
		"spare",
		"unread"
	],
	"code": {
		"sizes": [
			[
				2760,
				2560
			],
			[
				1221,
				1292
			],
			[
				1658,
				1802
			],
			[
				2666,
				2302
			]
		],
		"brotli": [
			"G4Q/RFSTegAUIcPcV02tUd7FObU3zsgYMwGQUHDM0maVahyEvNTKoBIghwv5m57f+76y/59NvyYcjV1DEFE2USapNbCYxd+3ql4fqXUlm8//PQAYLdWran9X",
			"t77X5gXklCANANNwz4Qbra2RVbVeDAiIcXr20r+Nodb2x05/REA0jNPk159JxJ9nEIqhHvQEXaC754dQHMVS3YPSd79096h6pAVhQxOGrlP3o4QuyusB1Pt5",
			"L3nP7aXrVU/tkS5gPIze1Hj2bvwK40Tuxcd/Xn9iCiVtIUO2HWdRpXxttP1V7PWqhO/NqGuDOjAU4gP12W72+qj7otsIcEcavfilNy155nTeOZ3Qubdjuoyo",
			"XKqr0yiTro291fXCqvvo2Lm8HH/TZsttb7k/knLbtWMSd0atFmLiq/rQvl72zaee074Mgp+/sfbM6mD0/HqzrUe6Tr0jiYSbU+6pZ7945N58DmOsUjK8sVMg",
			"lKNN9sdGxtEj+qVX+oAj3w+ct577408M9FkCJkmO5PBhp840iCtfbVPv+MOOL0On41627ObHvo54oRxYj7zZfBV3x57z+pAN6zEDJjY4XCUS+5OZMnEzi3F5",
			"dA+lxpw9WeQm1h8zcWVvEkzWL7rjPcgYMmUjsvx5fSLvZTjoJ8/GjLHOn7UXsnyxPyh0VMoX61hk1yvjP3+OOomKY3IBBL1FJdvhpSohl3iHrZpV6cdFx36L",
			"js1xPYLiH1eLu4WTPzqOErHWEyjZd0yPxRhu+ORzlLEgy5/qUKlTkCtjDZ+mz8RNv+lj/34G9CY5WC42HPLHQXBo74N8PJY4ET8ROAlOgJP7pJM/nETT5VKH",
			"mTHTnNlTAbPUPzefb5/zycU25kkbGbfeLJ/rQM75PVHs+Pw9fPNlnHwRy/zlvu7aal5LbJARA31H4huxcH7ek/jnUpuZBWS52g9c/hw2Xz+FniI6buoNY/ne",
			"GZRAjNQHeRlZHZBRyBEv/BmL83sqcp7pNxbqBLB+aMthY0os1smyPkuALF9tk1nL0zEsba9/v6rDw77lYh358bgA5oTHfWLORo31zs2ZqfDcR/52XTVC7515",
			"a96bd10fYyiK9T6Zj6bGTzLW9TFvahOl2sekHuKq/0LxfZWlPYC967guo8R6Z2851iFH1qDom9H6FGXWLsfk+Wic9R8oVc5xHxzzzwF5vY5Sa4sL649zdcj6",
			"5oINp2QA5i21uUycMIe5UiYxGh0yzFEa81N0jFl/QJl5wJweTVRW+6on+szr5LnEeEzV2sduLkrCuHGjrP4VpRI3fSHxBzm3YkX5+DzBljtlOUpmtz9m9hAL",
			"z9rBfR/c1eH2OKCcB/3E/dixHni03xD3NY90f8H/KIZyKIa47P3/qVLmXBQcW3sk+8l4MDO5N+yazz5z0/LvZF09PK2op6hnlIGigaKB64aqZJsCjlyl2/db",
			"b1pyp3N5s+n7nYZum8Th9mBr6/3OKQ+vEvteHXx58ImxnPq89k1vnPsw6nDUKjVeUX5YdDDsgKnxFp65qMKbR6kobimcpKhneI877it+VDRQNNA/YIbyhEwA",
			"/XyMtw4byxfPo7g7JooTc9l/Hpf1L3ZRztxVtGkX46mSY6d0urZ5ZdHBooM+6D8YdtQ+8hsch4QvF1WKKh/tCl+8r0kzIcdCzq9byKjwnLyXz3Ep5X3cgP1j",
			"xz6YAdNvBs0AMofAsXMbxaOQzQgyRz9nrw/kfExHuGOu5HyGH+az3AOyLuDHOcwN6JhnebrPDMGx/75mucTtgLnaf84nZFyWYwy6Vvg4dX9cAfW9mLEY9pvn",
			"LrSPaYAp0M4s8DYin/vd4FLcPD4CZoubeb7F5dwc4EH/Sp/zMJkDOb5Jm+VciBnezPPPBazwNsBUWYl/v+94Md9nwHzY73vexV4uhPlWr6PMXOPk/M1HuBNL",
			"64hTOmLfPy0cSsDpeSqchPM6ABV+Jef14AR8tk9wca2JLV+UCffgS3vFUfhKrsDXEDDDNeQch6/9C980mEtcjsvgyjlGTttuONtxUsgFNOwUaGZgfHZDhecJ",
			"74MfvudmzMVhLNrnHXkxLlMGT6TCAVl+r+aI+OWaH+jyFznX63PlVXLOc2e+S11mV3zlezxPwH1/3BtPzHmerIN8hvfytExseWbP07EgkQsH5PPLbjegeGnz",
			"z5NB2Gi5V2Wl7IXAvW2sfPCS9rmsKBeyP+xd3v7PpjccsHy0oCh/MzEHmvFBUvlKAQD4I7ZfRNwLoBqfJwvKN7aW4mmrCh4OyYJ0k8NDzFqRvIgXPPgHV8cU",
			"GN4Xyhqr+xGSFQl7Ag/qQyWmsESeAV6/QZd+FPJvcJiPfVJCrfZzan4+bvnXnk7qdYFfyCDq0lxHX4xcLwTgqF86mJDDAuZeH4Fabcb3pHpdx2Nc71YYcA1+",
			"2E83vsMs8VGp0xXTQdpmzfkmDNxGUNk2J5pW3VnloCfdVzOs+Tq4zbOz/DdI94gK/8rXMZeeuf2JVyCFgFrtKmo2nU5bQuqImay8PcjkS3Qa4u6aN4ot2yzD",
			"PDE098VesNurMuvQvFC9bbc6WroiS0jS3UG78NHuZQr7jvcPYaFdd7Gm159q19Nej0i9eJAu06f9KNQszr6Vmzd4g7WxVGU7S/dx2v3Dkzc7Kwmb7ZB2vyh7",
			"m5R6vEtz6S3ImmYL1/E0LAHurqnWTy3ce21VoQ0V9rX8UqxrOiHa/cMjZLdXpfnyW4kKVNOJVn7n1EU/Cs//T4oSyN6hA9KehOD0ZSaaufKCrzo7MQJR6JB/",
			"R3JWSuLPnsQ+iC5/6thlDxll164s7yfLfG+odR2LjN0TccOveeY6unLYPiH48kAbE17JvalC76YQ1LXNwlFMhWRYChhQeZRqkPoqo1dXb5B9ytkP/bKr+OfC",
			"CQxnVgoZz0hqae6w5XqBaLuu2d9pskDk3LKt6vOJ2iPx00ekYVQ24bHp4agr2zHH0g4Rop5U/HQJMO4LCV2qay6c3ywNQ7t/UM2W+N9Dn+DVb3okhEC2o4W3",
			"7HQb79ajbtit7ilj206YkptU+C3v50vL1CJCLB5erjgmWnw7sn3ZEGWj5E5BWUBMM2yynA9Pr31Jh6pHwIa97i/iK12FqDyjtvRkx7+TxxYEseyLSiFk/lm3",
			"4ZADt4N/HV9nClVlxK/121Bqn5F5lmRKehjFQRpE8hg9qSZ+Y27yLZ/OBL4IlZmFrUct06rbvb0aXoYOSI6Z9NGQcyCYKodDpABiu1As+DRaEmIHdbUxO7Za",
			"8EtZFEZvvTj4FySFN1bP9ivv5OaRN19U7ntt4BxAh7+HDW+2P2yenla2dMB5WOo0RbSfdjMwGpS3ecZSCn45p1HYhvWNXpHa4qqtef7ypNNp+z+m86jvpbm4",
			"nilo//k2VN9tS7y80PXdBkDnibyfYeMtYWDs0eG/L7iNWhj4TdXe8iYdgL/wMYL6IMQH7TTAc3ZbHWG46HOm6vV9VdA1vQnw+uWnbBLVw+FLJyjKFrKJphub",
			"1QwgwCPtKOygQO1WiSSKl0MQrigbofHEq9/y1tQiNM4XsISbz61Mtc5xu4OlHKFaGwPk2tvj9KVtiOfHqZyVWE+Pl5fWIQ4eZp2Iov/7vsk+u00Hw/j7Tq33",
			"kVqiSYlH0wkwosRE5Pwl2eTF6/qwZcphwS6S0cexrXWEmYk7lZEMG848R/qsOH2F803cS3GnqhqNgjy9FNCMZdcoGk9m2USFMc7m2baYlSC0u1B+Bv8uVUaG",
			"W+n8ezkyqJi+t4QyU/33Z61gSJB62X2SDYacVsqP9uayc+OE+jkkyWlaxAAxck4MNko3TS9xiuZLcrywXI16ih93HOZ4DCKP5ZhB+JX5n1qFQYNwNbFhK0BG",
			"DUbuaTbVmztyjfhClGFNu3v4ZlTTYaUoBkOUVJV4XKZSFGXWCrf+HmVVZy7eZ+M0wQbXOadJNvyPG+7ljecHoXuN/WZThR+VTnnI9Oe54QNxDnWA7bHwFQL7",
			"i2zoOtei2OSsrJb7Y2tftaHJWZE6rHbLhpmEr+NMBcquDq+N0y38ZjrJqxW5qW24HZN53WKjT89mnShU03WgbdQCzqzysxeC7Bs+OycVzW1tx6ggSfJrKeR4",
			"L+xEFyW97HSzH6n4d2q4o9ulXivtmuiUIFqwaxGDhjMAb7COu3vtx819HdYJrEXmdQd/C8GcSA87NMI6o3Qbkj4UsytlFbwimQ3RBqjWfvb+o6HrDQLKmzbv",
			"5Y1vlF9jsFFs2/2mUwafoaodBRKR6BVN0x2Ouo2IldtAYVWNFQJ2S+OriLdaO57fdim+qeSS6918DU4/Lp/Z83ATuTegEd8g9XhiZk+ilWwLaFUshoAnyhB5",
			"U9DHNmzDS0sYhaKJcduL9QSClPXXk9l9F4LmE9dDaibp68hMlDrK7IDWaHPnzGgOQenrV7DeVOHjOm2GyY2ml6GelhQT3/iQlhOCdBjfrWEbEIzP3BAONK0C",
			"x3XGIDN00GhZY2n/Yk3ZvQ5azInXBYvyUtai7rnCXFWW7gu0+wfCucX5OPzraU2P6snRVt3mrbqBm77rp5ovhoyW7D0IfRgtEMNYQW4IP8mgLfbFIzKcvc+p",
			"KQR326G6WKXKW7lpN3stNxQ8LGlfRPtj06T9v27QmQso4OchLl254fdAOROE0BmZFC7tOjbmznHym2ERpRlD0LfmJlGh9L0T+miiygG5cv3K7RMm1e575WmT",
			"ag+fV49OozvowWZet6SjMDOC7QQWBWwsXOTaLlrxxDbOS602SFnmYXK5mn+82wiCsCLYocSBVX6K5CZx2pDqSxJYLifMwMxCmwtmZFDycW4jcH4bOcIookr7",
			"mWESh1Qfb1NjakWXWOdsd5eZNYuir62ce7QZqlStnODaKlW6/WzJOvccQZvv/ADtcmLSPQRnovauuSOVc2ePZRNg16YorlgM0xvBLAxdQqIkSoKUxJsajul6",
			"YrShfaRpjou6CMEjmX62LJxKWQC3gn2ejbgHjWagS7EZtnIT1Ob2wjaqKeNsu1+MHhmCq7Y1rG8x5W9W9X45IEzfp2RcqQ4olcE3xV87ND8rrLP6IoYoNjDm",
			"eWMWWERg6bPuOtxKibNwKHW+jVk9Gk31N3IjTKXX8XUmsv4CcncM56lzwtWKOEeAi+BtGrWiXpeQb+bGjdyALP1yo2Ad3aaeQvAu2BRWRdfymwW7UbBLTc7W",
			"x5S3oEozGusay++qxpquR+bOPBrzs1odqttlqpd7GIUarjf4k0QFV69jDf58kqm3/XiT1fr5wZcH1f8gfcPU578080IhcbgRca4rUJ3N1nOFAjd1U3DtYuHK",
			"6wQb5MSwbTRoSj5vGRamcdyXMPOEIKzymJbUW4OheTDgXaiOyZXlqqQRST16RG1BVTpdedOMwJeIb8ScpZytyykMSqIn5qbb1Os8P8GmbyPqPYGlk9ty4/zt",
			"+jcK"
		]
	}
}
