const ROW_ALIGNMENT = 256;

// Download is a readback buffer.
class Download {
  static getRowPitch(rowBytes) {
    return Math.ceil(rowBytes / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  }

  constructor(device, { width, height, rowBytes }) {
    this.size = [width, height];
    this.rowBytes = rowBytes;
    this.pitch = Download.getRowPitch(rowBytes);
    this.buffer = device.createBuffer({ size: this.pitch * height, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
  }

  // map is called directly after the submit, so that the pixels are ready when Go reads
  // them. Its promise resolves to an error message, or to undefined.
  map() {
    this.mapping = this.buffer.mapAsync(GPUMapMode.READ).catch(getErrorMessage);
  }

  get mapped() {
    return this.buffer.mapState === "mapped";
  }

  // takeRows returns the pixels without row padding, and unmaps the buffer.
  takeRows() {
    const { rowBytes, pitch, size: [, height] } = this;
    const padded = new Uint8Array(this.buffer.getMappedRange());
    const rows = new Uint8Array(rowBytes * height);
    for (let y = 0; y < height; y++) {
      rows.set(padded.subarray(y * pitch, y * pitch + rowBytes), y * rowBytes);
    }
    this.buffer.unmap();
    return rows;
  }

  destroy() {
    this.buffer.destroy();
  }
}
