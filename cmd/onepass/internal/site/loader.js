"use strict";

// start downloads the program and runs it. The page's query string adds to its
// arguments and environment, as in ?arg=-frames&arg=3&env=ONEPASS_POISON=1
async function start(launch) {
	const loading = document.getElementById("onepass-loading");
	try {
		if (location.protocol === "file:") {
			throw new Error("a browser loads it only from a web server, such as onepass web");
		}
		if (typeof Go === "undefined") {
			throw new Error("wasm_exec.js did not load");
		}
		const go = new Go();
		const query = new URLSearchParams(location.search);
		go.argv = [...launch.args, ...query.getAll("arg")];
		for (const variable of [...launch.env, ...query.getAll("env")]) {
			const [name, ...value] = variable.split("=");
			go.env[name] = value.join("=");
		}
		go.exit = code => {
			if (code !== 0) {
				show(`The program ended with exit code ${code}.\n`, true);
			}
		};
		showOutput();
    const progress = loading.querySelector("progress");
    // The build ID ends in the program's size. A host that compresses sends no usable length.
    progress.max = Number(launch.url.split("-").pop());
    const download = await fetchWithProgress(launch.url, progress);
		const { instance } = await WebAssembly.instantiateStreaming(download, go.importObject);
		loading.remove();
		await go.run(instance);
	} catch (error) {
		loading.remove();
		show(`The program cannot run: ${error.message}\n`, true);
		console.error(error);
	}
}

async function fetchWithProgress(url, bar) {
	const response = await fetch(url);
	if (!response.ok) {
		throw new Error(`the server answered ${response.status} for ${url}`);
	}
	const counter = new TransformStream({
		transform(chunk, output) {
			bar.value += chunk.length;
			output.enqueue(chunk);
		},
	});
  // Streaming compilation requires this MIME type, which not every host sends.
	return new Response(response.body.pipeThrough(counter), { headers: { "Content-Type": "application/wasm" } });
}

// showOutput mirrors standard output and standard error to the page.
function showOutput() {
	const toConsole = fs.writeSync;
	const decoders = { 1: new TextDecoder(), 2: new TextDecoder() };
	fs.writeSync = (fd, bytes) => {
		show(decoders[fd]?.decode(bytes, { stream: true }) ?? "", fd === 2);
		return toConsole(fd, bytes);
	};
}

function show(text, isError) {
	const output = document.getElementById("onepass-output");
	const span = document.createElement("span");
	span.textContent = text;
	span.className = isError ? "error" : "";
	output.append(span);
  // Bound the memory of a program that logs in every frame.
	if (output.childElementCount > 5000) {
		output.firstChild.remove();
	}
}
