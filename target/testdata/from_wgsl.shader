onepass shader 2
sha256 335dd9616901c2f83d8bd4e6450d182dcee3b9412a3eab3bdf333edbb7ea4d5b
{
	"name": "from_wgsl",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "from_wgsl.wgsl",
			"lines": [
				"// Draws a column for each instance in the top half of the target. Its groups",
				"// and bindings are not onepass's, and its names are awkward in GLSL.",
				"",
				"struct Look {",
				"    turn: mat2x2f,",
				"    gain1: vec3f,",
				"    output: i32,",
				"}",
				"",
				"@group(0) @binding(7) var<uniform> look: Look;",
				"@group(0) @binding(0) var<uniform> width: f32;",
				"@group(0) @binding(1) var<uniform> unread: f32;",
				"@group(1) @binding(0) var nearest: sampler;",
				"@group(1) @binding(3) var palette: texture_2d<f32>;",
				"",
				"struct Instance {",
				"    @builtin(instance_index) index: u32,",
				"    @location(4) input: i32,",
				"}",
				"",
				"struct Varyings {",
				"    @builtin(position) position: vec4f,",
				"    @location(2) @interpolate(flat) entry: i32,",
				"}",
				"",
				"@vertex",
				"fn place(@location(0) corner: vec2f, instance: Instance) -> Varyings {",
				"    let at = look.turn * corner;",
				"    let x = (at.x + f32(instance.index)) * width - 1.0;",
				"    return Varyings(vec4f(x, at.y, 0.5, 1.0), instance.input);",
				"}",
				"",
				"fn lookUp(colors: texture_2d<f32>, filtering: sampler, entry: i32) -> vec3f {",
				"    return textureSample(colors, filtering, vec2f((f32(entry) + 0.5) / 4.0, 0.5)).rgb;",
				"}",
				"",
				"@fragment",
				"fn paint(v: Varyings) -> @location(0) vec4f {",
				"    // In WGSL a remainder has the sign of the dividend.",
				"    let entry = -(v.entry % look.output);",
				"    return vec4f(lookUp(palette, nearest, entry) * look.gain1, 1.0);",
				"}"
			]
		}
	],
	"hash": "a30aa3cdaf33e59b2038fc51a4665ca029b53c76dfc4999a5d842c0affbb2d88",
	"unused": [
		"unread"
	],
	"code": {
		"sizes": [
			[
				2812,
				2380
			],
			[
				1317,
				1294
			],
			[
				1732,
				1606
			],
			[
				2520,
				1943
			]
		],
		"brotli": [
			"G/M8RFSTegAUIcPcf6bzEzjV6e2lfikRxirGlEBIreRXNqPxDzbrWdqA4dd63eN1r6ft/qdq6ZB4e3AKVepcdTzJIZXF3gPwOSL4pBnpMjdcSo4ZAKVdkBe1",
			"zrG8cWW3sXLb2LXbwtd53FS2NRKb1eRbO5oKqHw3GS7tO+vmhQSLXKCzP9DCy50IhVAP6kIKvTs2hMIo1Ooe1PHuZw/PcmdGIygY0jJl6n6kyYJfDyD9OWu7",
			"p+z4laxnMILBJLLr7Mm9GtJQ+Po/Qh9sR206oGXdxqdXbNlzRzsamBxX/t7H+N7VYwcd32in+FgI1bVmYH8Rbojm6dftqHOOK8WSMstjM3r89uSXOzQ0VytX",
			"8rOFw2fV6m/zUAtIh4AOfL/o+BUG+MAkjhkrg7RkT4F0jM8l4Dl7QEff0XntYGzeWcT8bx/WnooIHchHM8GXPsqyr3nk1F/5lWJjPq6jA5Na9QQt1qeyOpet",
			"jXKnHQrKNfV/bWxtSx3o0sfPvXLrj9x64F928Ij4Yr7uQJ3t2tDz/EqQ81/H2vTN4eftlvzanh9OgdLubJZKWOfoes2uMw9/uGo1uNdQf/ql5J2H+cb5DhpH",
			"8pgb4KQM8pZHeWBsg+Y1Lv84oGed+UGGZPPAMBTtApv1IdLA8JyQF1yyJ7R0cfxTRWzkI72iKqpCEqe0x67EqKtHVoXzmtLYNr4Az4gF+8dOn/i+HkFhuWyR",
			"mk42zg5/DSYAf7KD/zigNtTlY3bSqANQKZnzYAzss0cE1Q+ZbD4bYN8cYZOD9jhA4zDYPwYaR6A21LjIqMlskjM2ZQ1qljNrVPPwAefzgzN+cv0/NrnABRuj",
			"RXtmTC7GluE5pf15gM4VcIbGjTmwwz4jAJShIqCl0fnTfBYdxuyxb3zwXBrjj1vrU1ts83eWzW+p7TTrz3TPv9CvDjHcWh+PAfAE4A1mwYsxF/bM2SPz4MX3",
			"0OWVz3m5Vl7dW9TAG9vcAh/yhaYeS16MHt95RkblMXYdQ+1+Y1tc0AZ/fmK7PnI67c5h5GA61JAz6RwNOvkH3DhHgpYX8DN3wPSeYu8+qTNIG5+9fKyJoznO",
			"tzHhGL3+iNppnEA6rsepvOfVfcxpWU6NwyF6vY06cpKrecvl75neK1zjM3MHp2sg9oWsg8R37vfTfhmhdTkSG3xAr7dRe+6S5bOMifiQ89BIadCBHyl9nY43",
			"WjzIIf9px0vswkeM81jTY4I++ATQmLSVJmwzFUd+k+OmLHj8QmcGTM+Zookd7sZe1qD283s84NVXqDOfeaSLxkP7sIG9xdP1pcex5hkPwL7luR2eNe7Q0bCP",
			"mMs/8RHG5S0PcthbfLT/uGyHj7rMhU9bAD7jMXO/8JkO9h5/samO+cvafuI/FEJxFEL17wP/1HXt5wBcPzex/noQafwz7ayBOVj7bXtYw0L/wVK13qC1B+qu",
			"RZSjmLhsXqjDTrVWx92Xtd5rTtszrvXsOtbxu8WSOqg7xd1qtV6oo+5LBDZSs07uxfvxfrwf7yX6iess17ZX9NpuUsztzm0hgT3w7JpTcoPApQGLWK47Zf3q",
			"yK92Xa4jjk8qr8FrS3Zm7cL1czMdqK9Ufxqpa3jkj6Be7Mf78X68H+8n8kJZqUYT8NAv6ZJO157M2Tqv0+6cQt0bhNA3QludQVrtRvi5Hzq76rK8TqjPIU+9",
			"Tsr3cvEuYu8dwB65dLjeINT0sJMO1xP5SXbcS48j9DE7cddKrZnNc02fOuTe5RqNZM4cvmvR0vV1kD5Tl0FPI7Uh9sBodsxR+33EXj3Ox5W8U8pTgPIukdoP",
			"eoxBaKldv6l4qsukm3OWOoG9YPf9IbWkOla9PIuJ+IBnZ2Cq+Xzh+h193KqD+OD+FiCuXSYtn+LO3RXI9NpPj+oekwcmRkyvn0ZMeHU+MipH4+4gpqNuYfzO",
			"puXn1LbFJJ+ZM5HJ+4g9d88I391Ghxme0Li13voHagcfy4HHr3Q+AaA+MysLPt/bG23znOazdHssHvgRfO7T6gTqiCkPzyHu+ZKZc5SHPkD80xPImthbE/Ck",
			"8YgmfF7EShovY4NaB41XcuDxuvMGKaKrXD6kbhmuaRBnPrTBnAyv58ZzvtQBjM2Bg2O5vriaepj9z3LeI1fVEEe65Ba7kPaD47qs7gNO0KUG5BSySfWTMzxO",
			"56TU/aOZX1MzspznBf7hAj0N6RPkwR88bhw+4znW4BeO0mWPcOnD9tWXqKt/uHwr81EM9Xf9Pwqnoy+5PHc6gc3Z3h9TjaBQ8p9n9LTjDb9ciH5y0vg1o+uT",
			"3MsVp/yfRU9coFxN6frvLBzC3NwvK/2NDgDQ9CsBzPVNVOqgudxRawbJO1pAD6Ezv3V2P38pYbdvmNGt3YJKnggAID5TAz4ie76kSzBHw3x6oi0s2h4OcwpE",
			"C992SHjy62JATPgEvPi4qarNgAGyRvHYAQX5/I+T+RO4VL2vmOTuLlWWP+u2Avl8yWHGFszA6etX+JVANfzX7n28RvN+pbcrmLNFTbyfu5PgzRu1MNMOSfi7",
			"1mSh11rz1RCXNwa/7nqi/Ablz1H4b7i2O5VxOrYGSsjXZz1vep5bL9zPZsZk6/4QaS8wLV/R+eAVyOenjZ+n/MLdHWmuV0N81Esujd0wSN/SOGAyFVI9At7n",
			"QTrFvalKiT9Gq/MKQmADzCZlazsxLPgZLzkoV17k2AmshDQ6xhnyj6WfL335ikLSJtYmjRg7ATPNc34dboyUYN5Z51qRtiHnXo7y5cNrMXYCZbyEjYQRbnNl",
			"KPFBQmCd13MJRIAZJpdCRVKYTwbPIrF6sx+X+KWilX2F8YqCaViUzwcIhbKCnvpCtRkYCtBOF9Jl6CAoGpQrRidKGhYhupOk22VokA1rgdv05TW1MdwvQv0m",
			"FHynWKk2Av8eluQOwVLk8b9/vFopRlZ1/k+NJV23sOtnjS5CMxu1gbbasRAN5kVHztb2TGm21sKGGibOGac3VUp+xQWl7NdBpTBePaxUhmVC9KabcP4XFQ7c",
			"l0Gz7vLCZuK2DMT1S4rCsuawfnCQe1iqU1iaNaYL9eTaKHSRpu9xmSmYlkFlMOzAFzNAxJ+ajZglrMovGBaBKEjDpF/PEyK3upgDxstXr6W3+Dlp62ahH9ES",
			"8R6yEToGw6bb3NJjkknvKNSk2ZyetyvmL8J9JkPumaGulvEJ2Gpj3CA/yTtBtyZ5WVnC5BaSH9EtbU1XIrhlVD4PEcBHXJSZsZg7pBojsNAzF3gWXr4hPi5A",
			"uYlHkUPptw7ag6Scugj9TsbdyXkCN8Moc0oMZVT9LOFE4jpU6+yMgW62iP8UuHegXn2hlu49t+hbJX38bwTViltzGg1VcwpcJrbjHTKzAVsHe1rd64LRjxVI",
			"woL9CfzcpGC35xmxioeVkIoAVtacBDDG9/0bMDV+Odx7Mv22eL0qbUXRuIvxa8CQ7VRyiByL60ZgFaEtEFNIJ6PtH47rmzcCz8xdHd88UrunwIzVMfUUqPSv",
			"TsLt/pPdy8ubPROQeulWMqbAhJ9LQu7R4faeHAQ1cZdyYvey0jUn3HqtWqr9NJ4nXsMm1K6r4I0Bno+3qn4BgHOp7t4ak+Y75imasegexWP2z4DPOPAsLsHD",
			"FED2Yygew6SF4HYaGilg81C5WcIPE0ZJT4cgzn+Fuur2tolt90UzwHTedrreNh12XVK2nWuNAOjagc8G4Ok829ogkdrpdWN9GYLLXqk1AwmKy36Zvk1x7m5D",
			"XEyVvPAnIAjlz3ZeJJcoPZ58iTYHm9pj6I05NhmDozG0HxqueP7mLm8wOL7/ilTg3/UOVF90zmxGf9RLPHZL8Bbabd5L5eaXcG1wkpOUnsNyL8wFTuCCIhkq",
			"6OeTbtFocFMFUpvJi0Soo4BmRi+zvubdg6lN+0zOZaoQSLN77q1TL7qBeR0LShrGp9gj42CT5CmlEjxLQLI518BlxqCE3ua87Qy8TftABCeRa98mV9K4RwD8",
			"dA+xCOAjlbRR/X+HuoqrywzI3mtDYBXWCs2/9x5xM578R/xBRImjBNuMF65uI4gmTelAgwKmse6+FK2L32nqxAajMq0n8WaDLoirnkfhR5JTnZp8jX8KMkNe",
			"wUWDnQskoSk4dbV7kuAfa79zNZYIFamTUPYxJzc9wTO0Ri4umISWey+STF3jPHMlfOmShQSZNGizu/76Q5LgsRGtsxnFZepa5KXWi/hTcIrphvAGbcUZBZDJ",
			"1sYmBSeWTpJwBjho30eBPQYnmMbzRTpm5ab6olXmjHKh0ZXa1PxwEJnempk0UqBpvhVTQz3MSt33sEkg66XGLj5df0S4D/0ucNkfRH848Ct4ACTfvGK9CJt7",
			"wKlv1oRzh5tBfI5nNILUkXqNQkUw/TBf8JwGATYnx3XWZnTZs9mPY0Yg+y0Ve/xKscGa3mrM4vW4WZkA3VlIDkoz6X1hqFMxLrGaSbZ5nhTC2FuTOJ8H6a8d",
			"9nL2Y8kMa617FTN6SDFMxhPfiSDxUdjVkkGiklHSKHjp8DGhmnvJb+0EHHWcpJXDO9718pgfj4ySGnxTSh+XXFd5HudBZ5sHB4hGkaeVoqgETo8JS5gti9lX",
			"cZmGwF9COY7xcz/4FhCtKyVmboLYCaFsWoTrDcK0Q1kZAv/FvNm8y9bHupZZPOD3b1GDomtRj7EwV1jeBoUMm6xI3ZhYfQkSzpNmn9o+KJ1pS7CpEliibb6l",
			"svrnK9ZGr50SWUvldDNAHWGWxTd0gu4prUrJMJg4O8yCUdWFmBQEkWOMSyjjYfoewTEbG5hPLHFpe2WX1qBH+Nra9GCPEGOFf/Yl1Z/JTbAGoiBHmRdxPu7A",
			"NqzOBjEZgxchu7kU5iC6xPRBNyZZ9bK1T5s26v9oN2aX4gf8Le8ptaU6UqN2yrlq/m17fUpDOmaXX8UQtbErMU/+XUI9h+xOCUM30WeDTHzXdL4kEOUrCUQy",
			"nkxsSCH+p07NT2iz8nV8wfGshLUcYkPMnRjaoA/fJuPBv80F0Y5IgBWyoAklZucoyVkn2G4dMdHFBfLWEvBEEUIB4kO4MRMQmAIuxBB3yNM6/1NwzCBzE8Pk",
			"alSptqkIezAbMg+T61MF3dkU4ASaZ6I7u4gXr5IN7IrihlQKjtSC+uav+Clp37iMWhVj7KMJHT+HfROIeJaY4HXO3cRJF8q/hDG24vMsEbTDgOqnkDyzbWNa",
			"uTVK26KU8kZhE+Olv94pDNcokwvgF3J38YQuFlkh0Vu0bIZUrRZyicCllo91JBCPJeHF1yAv0cTd3Yxk60u4Bw2pGPzxNaEzhaUaFMAWELg2sNO9dwo+BDEY",
			"cw3fKC+gjACBzf5bcBsvtVpOy6a1GV4JJ0AcJsXkh/7CRUmM0/8wwQju6Y5Ne9j+1GXMixjByJ4HkUsX1ciDFPDac8IkqUpcNhY2uGroo0L6Wvy1GEaNlYDt",
			"Ol7jJYN8OhLwzcmEDRjfKgvB3SzF25NkIiYALdukpSPXS8t+ft5rCp8Ch16s13svDYFeIH2Bj5ktipwiMtOmJyQv2J4CZn46lfxPg4dOk7nmRld+RtbcyzOV",
			"a6X0dzo="
		]
	}
}
