const PASSES_PER_QUERY_SET = 2048; // a query set has at most 4096 timestamps
const BYTES_PER_PASS = 16;

// Timer writes a GPU timestamp at the beginning and end of each pass of one submit.
class Timer {
  sets = [];
  passes = 0;

  constructor(device, passes, scratch) {
    for (let remaining = passes; remaining > 0; remaining -= PASSES_PER_QUERY_SET) {
      this.sets.push(device.createQuerySet({ type: "timestamp", count: 2 * Math.min(remaining, PASSES_PER_QUERY_SET) }));
    }
    const size = passes * BYTES_PER_PASS;
    this.resolved = device.createBuffer({ size, usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC });
    this.results = device.createBuffer({ size, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
    scratch.push(this.resolved, ...this.sets);
  }

  next() {
    const querySet = this.sets[Math.floor(this.passes / PASSES_PER_QUERY_SET)];
    const first = 2 * (this.passes++ % PASSES_PER_QUERY_SET);
    return { querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
  }

  resolve(encoder) {
    this.sets.forEach((set, i) => encoder.resolveQuerySet(set, 0, set.count, this.resolved, i * PASSES_PER_QUERY_SET * BYTES_PER_PASS));
    encoder.copyBufferToBuffer(this.resolved, 0, this.results, 0, this.results.size);
  }
}
