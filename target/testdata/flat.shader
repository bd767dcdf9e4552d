onepass shader 2
sha256 d6dba5330225fd4ca111e168e7ee9a51f2de0237903083849933b2d653706fa8
{
	"name": "flat",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "flat.glsl",
			"lines": [
				"#ifdef VERTEX",
				"in vec3 position;",
				"in vec4 color;",
				"out vec4 tint;",
				"void main() {",
				"    tint = color;",
				"    gl_Position = vec4(position, 1.0);",
				"}",
				"#else",
				"in vec4 tint;",
				"out vec4 result;",
				"void main() { result = tint; }",
				"#endif"
			]
		}
	],
	"hash": "404a44e112807650d93120f775bf1e3688cc59c148fc76fdf2caf9826d05f214",
	"code": {
		"sizes": [
			[
				992,
				372
			],
			[
				433,
				308
			],
			[
				663,
				472
			],
			[
				960,
				325
			]
		],
		"brotli": [
			"G6wRAOR/c+q3FVSZfod2wVwMDBAUkjMlqezXyAU+n3c9sf+595tu2dlVO6so7huHpEvPzU3evB/OthZKK/Ymeb9VRWvjkWD/ILGiVCtBYnNYxe77CQoOYG1y",
			"+9xniH45C6BBD+TgEuwvD4EO2uR7ILMf+eDpm6dWVzWsYM3h8f1AeInuByD/eiy1e6cqJOXmPVM+PI1NlAgQ0Kd/ao+nIcVPeVTmghJSJSqvm6bTXAYGRzY7",
			"7CXffc93FT/gRYYGoLso0HOZJrJT2r1CqjfiiJfjaVK/605HxHfFW0lm61yRHUmn49NA2sM6unS75mOhR1Z40A7M8+FBwrwu+cOL1Rc9z22+0gJepe9NFHEp",
			"GQskkbz6Cfl+BHSaW0Se+UrjQCDj0CY+BVk8uL4cJ+RkEA2FPOTziQdUR5vqqd75WEJf/XSH5Tz0r8ZmMSCT8jFvO6sHBh5JFobkYjBhyI9AkhpRGuVhVDa1",
			"TY1Z3RfG9eSEcZ+0dRC/m0rLFzfKqAWq269DGj+kZFC9pV+gQxolHNGLhS8DwQy9dJKJSXnulRcfB5jO3xvUzN6amiX5/iVkZWGuDszwkN7+FqRthXmcMKoL",
			"5st85D9osAkaxPjh73NZHJLJDwKhdSMb59wD7WHjvnAM/XN+XRP7W9xxeT6ygsU534dYVzU6olamtCtdsdOwn1yzfpQpneEfl9Wd/7JyhWPJkwVKv7+hjFB+",
			"0mFRougxRUT8Np3lABE8y/DLlzeQfYXRierSMb99K3DJvvEEfvnSaxFj01MJA0Ku130sQELEm+iaGxvdU0f41l1z5fY6bNEEfjVvCF1GoZme8c0wAVMLUYYe",
			"9aBG085FibLafa2EQlriBTloMEo6XjSEtFpzzwq6lmMWMoOC7ShRY7T/gBqNQ4AuWn+DaCXmKGZrKpu9e/Hvwdmqqi9agTRuPGhJuVuzAtlUEyFYCwYn6XkC",
			"lzvfvHz0+j27M8Z9A3skY1wDX/2e2/j23sc7L168vuu4qWBpdHEPZLzDi0TFkVboGjjeq9v45j0QOgrORKKBoVBm23nDAtaTg33ahSP7PNw85ZRSrbVJmxto",
			"zaPtT8SJ2hhEGkr0MJwEqBE+aR66yYZxZkozroJHyswY5MaCNnSiOL9FLeGSEUHNTl3N+HMRt6zczypygxGR5HG122WJHJrXs03SK6rheTYOdS3vf1vdbXLl",
			"uBXFfiSJwDX7mjqLRT04SgtILWriA0LtzFJFbfvHDVFtyqirRN2IwnAF37UNtvT2ilCHJsrBMsNQPA6zL9rGPV4PiqHvlVfoZnHh5jaGvkcKlhRWtnHxkMo+",
			"soLuIVhiiPMtnOrFGhmEeGp+80+xzxmOicufcf3czfeKn1RCdgmWe5C5u5VT+rb7lWIMzgovm1EyNSnsOfDbdG/ZlW8H9JcTOSMcbGxDXqiuek9eH5Ze3zCc",
			"cAUfy25P52ko3fU8cw0TrIc7XCHjWz3nUXdD7VzGErW+wLrkOhvRBr4ZfWN9j9CEinrrYKWKNevwOY60kvWPbaTqi3WhztNswN1wbB2ZuDk0su2sM9xg1TUb",
			"GBwjXtIQ+zBb5a0mrpa9y0BlQYupWO+CxFuLebPCmlAuiG+jF7iBKucMxreA7J4Zw6H/cO9Q0E91rxTx42L+M+91kObI9etLC89S2fAqdRnqmPGlDREyZeR6",
			"7FMbXUyTqC/4XWK4vpNxv0BPKQ=="
		]
	}
}
