const DROP_DIRECTORY = "/dropped";
const FIRST_DESCRIPTOR = 1 << 20; // above the descriptors of any real file system

// acceptDrops creates one directory for each drop, so that files dropped together,
// such as a model and its textures, resolve relative to each other.
function acceptDrops(page) {
  page.listen(page.canvas, "dragover", event => event.preventDefault());
  page.listen(page.canvas, "drop", event => {
    event.preventDefault();
    const directory = getDroppedFiles().createDirectory();
    for (const file of event.dataTransfer.files) {
      const path = `${directory}/${file.name}`;
      getDroppedFiles().files.set(path, file);
      page.postEvent(EVENT.drop, page.addString(path));
    }
  });
}

let sharedDroppedFiles;

function getDroppedFiles() {
  return sharedDroppedFiles ??= new DroppedFiles(globalThis.fs);
}

// DroppedFiles lets package os read dropped files. It intercepts the Node-style file
// system API that Go's wasm_exec.js calls.
class DroppedFiles {
  files = new Map(); // by path; null for a directory
  opened = new Map(); // by descriptor
  directoryCount = 0;
  nextDescriptor = FIRST_DESCRIPTOR;

  constructor(fs) {
    this.files.set(DROP_DIRECTORY, null);
    for (const name of ["open", "stat", "lstat", "readdir", "fstat", "read", "close"]) {
      const original = fs[name].bind(fs);
      fs[name] = (pathOrDescriptor, ...rest) => {
        if (!this.ownsPath(pathOrDescriptor)) {
          return original(pathOrDescriptor, ...rest);
        }
        const done = rest.pop();
        Promise.resolve().then(() => this[name](pathOrDescriptor, ...rest)).then(
          result => done(null, result),
          error => done(typeof error.code === "string" ? error : createErrno("EIO")));
      };
    }
  }

  createDirectory() {
    const path = `${DROP_DIRECTORY}/${++this.directoryCount}`;
    this.files.set(path, null);
    return path;
  }

  ownsPath(pathOrDescriptor) {
    return this.opened.has(pathOrDescriptor) || pathOrDescriptor === DROP_DIRECTORY || String(pathOrDescriptor).startsWith(DROP_DIRECTORY + "/");
  }

  find(path) {
    if (!this.files.has(path)) {
      throw createErrno("ENOENT");
    }
    return this.files.get(path);
  }

  open(path) {
    this.find(path);
    this.opened.set(this.nextDescriptor, { path, position: 0 });
    return this.nextDescriptor++;
  }

  close(descriptor) {
    this.opened.delete(descriptor);
  }

  stat(path) {
    const file = this.find(path);
    const time = file?.lastModified ?? 0;
    return {
      dev: 0, ino: 0, mode: file ? 0o100444 : 0o40555, nlink: 1, uid: 0, gid: 0, rdev: 0, size: file?.size ?? 0,
      blksize: 4096, blocks: 0, atimeMs: time, mtimeMs: time, ctimeMs: time, isDirectory: () => !file,
    };
  }

  lstat(path) {
    return this.stat(path);
  }

  fstat(descriptor) {
    return this.stat(this.opened.get(descriptor).path);
  }

  readdir(directory) {
    const descendants = [...this.files.keys()].filter(path => path.startsWith(directory + "/"));
    return descendants.map(path => path.slice(directory.length + 1)).filter(name => !name.includes("/"));
  }

  async read(descriptor, buffer, offset, length, position) {
    const opened = this.opened.get(descriptor);
    const file = this.find(opened.path);
    if (!file) {
      throw createErrno("EISDIR");
    }
    const start = position ?? opened.position;
    const bytes = new Uint8Array(await file.slice(start, start + length).arrayBuffer());
    buffer.set(bytes, offset);
    if (position == null) {
      opened.position += bytes.length;
    }
    return bytes.length;
  }
}

function createErrno(code) {
  return Object.assign(new Error(code), { code });
}
