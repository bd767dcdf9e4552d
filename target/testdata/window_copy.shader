onepass shader 2
sha256 fa7187676a7930d183cc93ab25c196a695f8fee91d21c3f547d9b2b02f1b2cb1
{
	"name": "window_copy",
	"kind": "raw",
	"abi": 1,
	"sources": [
		{
			"path": "window_copy.glsl",
			"lines": [
				"// Copies a picture pixel for pixel, with one triangle that covers the target.",
				"#ifdef VERTEX",
				"void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3.0 : -1.0, gl_VertexIndex == 2 ? 3.0 : -1.0, 0.5, 1.0); }",
				"#else",
				"uniform sampler2D source;",
				"out vec4 result;",
				"void main() { result = texelFetch(source, ivec2(gl_FragCoord.xy), 0); }",
				"#endif"
			]
		}
	],
	"hash": "ae1ef764c1e617c80a0e1d382d83e3a19cf4c4ee190474441c6bdd296dac3d14",
	"code": {
		"sizes": [
			[
				948,
				676
			],
			[
				361,
				375
			],
			[
				570,
				636
			],
			[
				780,
				532
			]
		],
		"brotli": [
			"Gw0TAOR/ddoPNyrTP5aT1li0kzSH2HJenwqWcyrYfo5c4G29WxZaJ/a/9nvVHzZpVSeq4KIckNS57+6++W973g/wBgBVaSHEqsiqE9VWElhR2fGVora2htaY",
			"q42iSBbD/fdfpJJ3cgAJaIYmuAP7yU5IQmIyzZDdf/D5m8U3akO66tS0LmPaICVLfNMOudeZ9KXDbeHr1nq6AFKrTLLwc3NrBtJy5RnIQvMH6wfsA49WeCT5",
			"CU9kAXwdBHDBL7lcSWKl8OWiOON6POWTyx4fiPCJ+BaRc7tcpM7HBwcmAyl7lU35Tt53v/TdS/8LyGzVc0UXiYoJkayYEinyQf9zSMma55Bul2iZgumGJE/f",
			"8h7LlfdBCrIZNP2Q9jiyu9leSEMTn+5QpCFvV2GkgOgQHWP+VfWAPL6MkIYWW+HQ0EqntkSbSNCE9rapDnTw0VbQgQNHB93TbA8koYdHtui+mtqrVVquv/3m",
			"my6G/KFkcqPtsLDKjTXfLNgCtJv6aWYgo4u0rcTr+gXJbS9AuX50rQpfJ7ILvWeyV39BZC/AAA999in9qgYxTN86VDDCU8V8gJx9GK8bI32ifpiHkOkDbvmf",
			"fGwqkKKRzjv+QwLmIAFxWx9DVaUJI7rjUad4+8vFsE7r8ajCNLJ7RSOIo10eU/mOzzyLtuuPgyByAffF/HxjGuluvR0XaPWDkkEHNg+6PU4EKlxsdQrR+wch",
			"X05IwJ2iYThunXipDlQ8iHbVJtr9i4SNopMKxVfFHpIhvG3twX2xJy7WiWs0xyFaachhmmww7yHXPrrp6KqH2hY++mTgjh8YqBMMu2IQfTaiH6fI81XBnWVp",
			"C5aW/m9jDekeiJ0K4U01xKGrPZlRP1cISXp6/e3D/zSzhaNmv0PI77BIEHqf1FkQS3JOEBF/o9DRKVxKjGKtFr68cnPTIZcOIUeDuaXPr05BY+FLHOt7sFZT",
			"WMWEu7mpNGQp02OUXkW8R4JYqq2jbNIpKBW+pLX/tRQsl9FQcAEtVUcb6aSh6soEildjTunq9AS+ZAtkQtMdxDK//A+IsznUhxnWajlHH9UVR8ffQenffUTy",
			"ExlH3HRL9bRWcHigItnRpXUCE7w0krlm8TA8iLBWY0lBa6bHQ4p7Wvd8Ux1Jy80lajYVYaLFpE+cJobUk1NlDqzB9ZyzhbCYOuwA0lLH0UsXP7z8tMIeJ+7j",
			"7KUfOjyIzjEbF1eIl5+4PVTTU7+PZRggUbHMpDJ1FAgXkZ8wv6X0uAZw+wyzcZ16m8TbBGSrNRuu2tsUvM0dLgnpTjQzd6bO0pgoa5bc2la77ZL3t1LZndRQ",
			"43lq956JITu4Is71WdCh+sYBFwc2ajwV9V6SpdjIP9kytWm3MW/volIvFKMzpuKQxWhYvSi3JUemkbLQsTUrNQIwjeG9k8OXwbEGeDkgDUZiaNqIScVkVMub",
			"l7ajOpc6Pml08ZRAEJ99EzSsa2DR+h9AmdXnk8qIL9u1XoUm9Xj3OkPVUWOxuN3LTcGh5ZZ4Rq4Vf3/siu26HzSk2KWB503g976DvQd+SMhT5eq8Q9sZx4jf",
			"svGI706VPMusTPDlm7N5Gz3LZDnvy1psfJNNujdNoHFw3p/55Vouyc8UaCmFNp/EK4H/HsywUVimMzXH/qLuuGt3xTftEvbnCJZfz1Hdm8DHxBixDPF89Iwy",
			"gypuueqAS2TcMAcC17RtjlDNpqW1vlHFskT+DscyOmnMWN4E0iaHymiI5VRQJDudM+WIS1vLorOmEWqbb1tCS0jcAVYUUqjmV8ojLbT6Aw3GpPBpLsVZjafL",
			"X7ExtkwFJyuoohrbqsyD4NDezIzdnS2TDuhqpjidLMyudw0H5fvH+Gw8uJjhSLPPOzvYjEOdzrasrn4UZoqaClY/FLhU+HWqK1iFHNLabEyOEpY4rUmvsiGX",
			"D6mdSa0VpBKCtomOyzJz0oRoYOUmkolOlJklMUoZnx5XiyIvIodEONllbh1nh4GLNecdo2yP8cr/fSrkqxBE7N74urdGZBSt0dJ3nrIcckkA"
		]
	}
}
