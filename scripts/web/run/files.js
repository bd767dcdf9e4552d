"use strict";

// connectFiles implements the parts of Node's fs, process and path modules that Go uses.
// The other functions keep wasm_exec.js's stubs, which fail with ENOSYS.
function connectFiles(program) {
  // Calls are synchronous. An asynchronous call would end the browser's task, which
  // expires the canvas texture, and would deadlock inside a callback.
	function send(name, fields) {
		const request = new XMLHttpRequest();
		request.open("POST", "files", false);
		request.send(JSON.stringify({ name, ...fields }));
		const reply = JSON.parse(request.responseText);
		if (reply.code) {
			throw Object.assign(new Error(reply.code), { code: reply.code });
		}
		return reply.value;
	}

	function write(fd, buffer, offset, length, position) {
		const data = buffer.subarray(offset, offset + length).toBase64();
		return send("write", { fd, data, position });
	}

	function read(fd, buffer, offset, length, position) {
		const data = send("read", { fd, length, position });
		return buffer.subarray(offset).setFromBase64(data).written;
	}

	const asStats = status => ({ ...status, isDirectory: () => status.isDir });

	const calls = {
		read,
		write,
		open: (path, flags, mode) => send("open", { path, flags, mode }),
		close: fd => send("close", { fd }),
		stat: path => asStats(send("stat", { path })),
		lstat: path => asStats(send("lstat", { path })),
		fstat: fd => asStats(send("fstat", { fd })),
		readdir: path => send("readdir", { path }),
		readlink: path => send("readlink", { path }),
		mkdir: (path, mode) => send("mkdir", { path, mode }),
		rmdir: path => send("rmdir", { path }),
		unlink: path => send("unlink", { path }),
		rename: (path, to) => send("rename", { path, to }),
		link: (path, to) => send("link", { path, to }),
		symlink: (path, to) => send("symlink", { path, to }),
		chmod: (path, mode) => send("chmod", { path, mode }),
		fchmod: (fd, mode) => send("fchmod", { fd, mode }),
		truncate: (path, length) => send("truncate", { path, length }),
		ftruncate: (fd, length) => send("ftruncate", { fd, length }),
		fsync: fd => send("fsync", { fd }),
		utimes: (path, atime, mtime) => send("utimes", { path, atime, mtime }),
	};
	for (const [name, call] of Object.entries(calls)) {
		fs[name] = (...args) => {
			const callback = args.pop();
			let value;
			try {
				value = call(...args);
			} catch (error) {
				callback(error);
				return;
			}
			callback(null, value);
		};
	}
	fs.constants = program.openFlags;
	fs.writeSync = (fd, buffer) => write(fd, buffer, 0, buffer.length, null);

	let directory = send("cwd");
	process.cwd = () => directory;
	process.chdir = path => {
		send("chdir", { path });
		directory = send("cwd");
	};
	process.getuid = process.geteuid = () => program.uid;
	process.getgid = process.getegid = () => program.gid;
	process.pid = program.pid;
	path.resolve = name => (name.startsWith("/") ? name : `${directory}/${name}`);
}
