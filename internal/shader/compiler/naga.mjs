// Runs naga, from the directory given as the argument, on the request in the file
// "in", and writes the reply to the file "out". naga.go has the types of both.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const naga = await import(pathToFileURL(join(process.argv[2], "dist", "node.js")));
const request = JSON.parse(readFileSync("in", "utf8"));

function toWGSL(base64) {
	return naga.translate({ from: "spirv", to: "wgsl", source: Buffer.from(base64, "base64") });
}

function answer() {
	if (request.spirv) {
		return { stages: request.spirv.map(toWGSL) };
	}
	const module = naga.parseWgsl(request.wgsl);
	const info = naga.validate(module);
	if (!request.entries) {
		const words = naga.writeSpirv(module, info, { flags: { debug: true } });
		return { spirv: Buffer.from(words.buffer, words.byteOffset, words.byteLength).toString("base64") };
	}
	const toGLSL = (stage, i) =>
		naga.writeGlsl(module, info, {
			version: "450",
			stage,
			entryPoint: request.entries[i],
			flags: { adjustCoordinateSpace: false, forcePointSize: true },
		});
	return { stages: ["vertex", "fragment"].map(toGLSL) };
}

try {
	writeFileSync("out", JSON.stringify(answer()));
} catch (error) {
	writeFileSync("out", JSON.stringify({ error: error.formatted ?? String(error) }));
}
