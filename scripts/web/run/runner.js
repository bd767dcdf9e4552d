"use strict";

// runProgram resolves to the program's exit code.
async function runProgram() {
	const program = await (await fetch("program.json")).json();
	connectFiles(program);
	const go = new Go();
	go.argv = program.args;
	go.env = program.env;
	const { instance } = await WebAssembly.instantiateStreaming(fetch("program.wasm"), go.importObject);
	return new Promise((resolve, reject) => {
		go.exit = resolve;
    // A trap in a callback stops the program without calling go.exit.
		addEventListener("error", event => reject(event.error));
		go.run(instance).catch(reject);
	});
}
