onepass shader 2
sha256 dafdce2f9e1c93dd3b38471f49696aa03217c7ef69ffc7d58709fdff032757b2
{
	"name": "depth_raw",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "depth_raw.glsl",
			"lines": [
				"// Transforms its vertices, shows gl_FragCoord.z as red, and writes it with an offset.",
				"#ifdef VERTEX",
				"uniform mat4 transform;",
				"in vec3 position;",
				"void main() { gl_Position = transform * vec4(position, 1.0); }",
				"#else",
				"uniform float depthOffset;",
				"out vec4 result;",
				"void main() {",
				"    result = vec4(gl_FragCoord.z, 0.0, 0.0, 1.0);",
				"    gl_FragDepth = gl_FragCoord.z + depthOffset;",
				"}",
				"#endif"
			]
		}
	],
	"hash": "db164902d6f8c2dcc719c52226c8f2c60b3f2db56ad2ecbb375facdb1d0fdd26",
	"code": {
		"sizes": [
			[
				1136,
				916
			],
			[
				450,
				482
			],
			[
				604,
				787
			],
			[
				1123,
				878
			]
		],
		"brotli": [
			"G+cYAOT/dOoXJ3IYvpvCXaOKQ1LkAsKZTu4FJD9bKsEwdly7TmyhLa3PjgJVSuoImuZDUBbJCs5vec4BlgGwCkm6e1t3AYSaW4K2SLrUbWyJq0l7bw4RbEna",
			"998o8poBIEEFBuA43PaOgwzSZiqg33708o37N+x+0bbDDbeOGQGlLvHNKBgfR+rCw4bIouHyfCkreySXf17drIFab5EGOlQ+2jlgd3jvEe8V/B2P6QC+zgFc",
			"zkq1MVOaKLLivvjA24lthjzu/IHoXhDfIjK3xZkyrzw4MBoo8iqZovFjbuR5nz/MxLcCsT4b59glJm/TrMBke63pnHQF3rU3XwFNF/W+ojOpVGJyqcIUsl3z",
			"ZVDqNl8BVS5obRQtXBtP0clLGOuHjUeXSQcckUXRUG1HhfTCSjGTILfVVc+KfhbNgAJ6hGYW1LGgyzw4DSoM8OkV1mkYHDNagtmG6FjxveoH5tsXEVQYsgdi",
			"GobpNBYbYRJtGB07msNY31rdhR0w1j8m9MF4IRom6VSHTWFMTzYLpWBubMz2gbn4V/JQfb1Y9n473QbV9jD6YGskt9kEbTyo8lNd8wtkP0dnSR5My0g6ItEP",
			"MzwkOxbk0Hcjm+wt6KXAlksltkK7uQOGnFjtA8t1SJ/GH6DpIMbHqoyoxhSGi6mBQqO6H/gPEmyDBDln01f1gI2cgsH4IDuYMVD4ofHx2Q3lI632IzKkm59O",
			"vtRrdM7nea+dJ4Jp3vILvFu8PpO5/MHm+MS5xu007fMiXMBa6SDRUNEJo4VNYwbbRXN4p1I6xxZCZT8fVSwzVHEbxkXhgJmqTmjmOExj1skFCsMKZxipH+q4",
			"CcfbEC2cwBGbgj6mwgYUjGOOT4XNs7lwPs5JvqLF/IHFmAdsWK5/tjpGVe5BRUck8mOMp3CFSTrG32ICLxjkq/7WN4NZHtULl3EbLhWs7viObWBbrI5VNI1L",
			"rK179uHuSu19rF+0D0SzZvL6+uKw7bwzYL+umeYCtTFrHP5XoPs4tmyOTfP3jeQRCscx86OJiPgroLrDdyFOpA+w2PzckPD4ssvysmgT4jKgCZ8/n2Qv9/Jl",
			"+4tEdjkYYIMye7S+D7SJuLQD/WbdYQ0uPkpIh3tRjMrXZXOYuMjCf77kko1MyV8cR+bt4PPnzTJNeW8QUGms/uktX59z3kN5Wdja1SbdBLZ1DuBJG3QTkdm6",
			"TLDQs13ai1zVHs3L4iDj/zC9GGIuq/xe5FXyA1+sSh9YfTr51ODz50N0k0b23lXxd+j6bzK6ZBv+ZmhFVJzU3YeKnaa0SRL/OD1Otj9Y6NruO5avpLctNS+R",
			"YNO9uC5zgW3aNC/XtXTyKdyEES71+0nTtdCjiadRey9/yw5oLAQ+yLwdFmt7IzzEEQcUe0lLcDJ7nXlAkobDfMy2cWbFwtj7d67ee8TOH5Q+gl3NujHhIPNv",
			"I3xw8cn527fvXXCDyenkiW+XRTctPBjh/UcC0kPfm1y0Ed+17Doh9vBArvOwPCCe9EDsVim17KTpU4pgPF6KicYJZo2mblmMb+mdS6pY6BZetwUXxLSBRRfi",
			"6FNUdKi+xOI6z44rT0fn7HN8XRzQjPAQ8zdZ+E5NUMUo8Dy4KcHDjtPJVISbD/Fp0TIVMaewz3t5fQ8avQ4v3CzGK0oN4oikNOYpFeeTJH2Ph2YSR3JF6WQd",
			"bFrj1zWk58XjSm+DPfbbm1d5tosOS9rPsst0BXyaQaQD/C0ss8exlBUW/9wWjU6W9wvRInmaWvhDIsBOFj0givf02TmVUYxZ548ifMNb4W4a+DWLL89iDEeY",
			"Bj7LOYGxL8KzUdT2Bgu9O+dEhr/eGXyeyaVgcW4zER7OCnLL0rLpXv62tTg5pobkOlWV+zHsov9No7fbNdQFvJb1tKd+dWBi88x5qD7iUTxzMnS8yDrEpdhc",
			"WnZn2VtmS5PLtCNhCuJxZGW6dzxwJrE0oe+ICzD5WBOwybe1XjFmmoGkk3mEGuArB7xAxr0Ak6HrbJs0PnfLJY2stp6tdXjb8b11+evZWFcQbVumFuzYLL7J",
			"ICT+biNNUZwsrd+1wt4aUa+GlgzcDdraMd97cYNSPGlnktnY7yzZD9jv39cfbJ6jml0QbCrv0aQgnk3L/k5NHCDzhIczS3vlyEuTM9/sROGW64JSROY4iqdq",
			"eObHsdQUJV4RhDRgfBN56BlfXKvd0Sa36aK8n2/uOeObaSYV0na+l6lkusDsySC4tPaW+Vi0dw2qOvPlt9iePM1zKVV9wquS1EWqSMt2dz4kO7OIzCuZ6/J5",
			"gA83jAm6afLZLEHGtFDkTcUXMA/QQjM34VAr35Pd4YaGstrpt9OQlYp8EyMN2hziOlSVILfZphQ+8eGW9ZSCDUdG2xkcSulx41HKp2VGENWHs7XDOf3GZC/B",
			"5RGhjTAeZhu9sYoH"
		]
	}
}
