// Prints streams.json: synthetic data, encoded and decoded by the npm package
// meshoptimizer (1.3.0). Run it with node where that package is installed.
import { MeshoptEncoder as encoder, MeshoptDecoder as decoder } from 'meshoptimizer';

await encoder.ready;
await decoder.ready;

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const list = (length, item) => Array.from({ length }, (_, i) => item(i));
const bytes = (array) => new Uint8Array(array.buffer);
const base64 = (data) => Buffer.from(data).toString('base64');
const streams = [];

function add(Mode, Filter, Stride, source, version = 1) {
	const Count = source.length / Stride;
	const encoded = Mode === 'ATTRIBUTES'
		? encoder.encodeVertexBufferLevel(source, Count, Stride, 3, version)
		: encoder.encodeGltfBuffer(source, Count, Stride, Mode);
	const decoded = new Uint8Array(source.length);
	decoder.decodeGltfBuffer(decoded, Count, Stride, encoded, Mode, Filter);
	streams.push(JSON.stringify({ Mode, Filter, Count, Stride, Encoded: base64(encoded), Decoded: base64(decoded) }));
}

// Columns that suit byte deltas, short deltas and rotated XOR, in two blocks.
const columns = list(270, (i) => [
	(i >> 3) | ((random() * 6) << 8) | ((random() * 256) << 16),
	(i * 100 + random() * 9) | ((40000 - i * 130) << 16),
	(random() * 256) << 13,
]);
for (const version of [0, 1]) {
	add('ATTRIBUTES', 'NONE', 12, bytes(new Uint32Array(columns.flat())), version);
	add('ATTRIBUTES', 'NONE', 256, new Uint8Array(list(256 * 33, (i) => (i % 256 === 7 ? i >> 8 : 0))).subarray(0, version ? 256 : undefined), version);
}

const unit = (v) => v.map((x) => x / Math.hypot(...v));
const signed = () => 2 * random() - 1;
const floats = (item) => new Float32Array(list(24, item).flat());
for (const [stride, bits] of [[4, 7], [8, 12]]) {
	add('ATTRIBUTES', 'OCTAHEDRAL', stride, encoder.encodeFilterOct(floats(() => [...unit(list(3, signed)), -1]), 24, stride, bits));
	add('ATTRIBUTES', 'COLOR', stride, encoder.encodeFilterColor(floats(() => list(4, random)), 24, stride, bits));
}
add('ATTRIBUTES', 'QUATERNION', 8, encoder.encodeFilterQuat(floats(() => unit(list(4, signed))), 24, 8, 12));
add('ATTRIBUTES', 'EXPONENTIAL', 12, encoder.encodeFilterExp(floats(() => list(3, () => signed() * 900)), 24, 12, 15));

// A grid in the order that the codec likes, the same again, strips, and noise.
const grid = new Uint32Array(list(48, (i) => i + Math.floor(i / 8)).flatMap((v) => [v, v + 1, v + 9, v + 9, v + 1, v + 10]));
encoder.reorderMesh(grid, true, false);
const strip = (start, step) => list(6, (i) => [start + step * (i + (i % 2)), start + step * (i + 1 - (i % 2)), start + step * (i + 2)]).flat();
const indices = [...grid, ...grid.subarray(0, 30), ...strip(300, 1), ...strip(900, -1), ...list(120, () => Math.floor(random() * 30)), 70000, 5, 99999];
add('TRIANGLES', 'NONE', 4, bytes(new Uint32Array(indices)));
add('TRIANGLES', 'NONE', 2, bytes(new Uint16Array(grid)));
add('INDICES', 'NONE', 4, bytes(new Uint32Array(list(40, (i) => (i % 2 ? 100000 - i : i)))));

console.log(`[\n${streams.join(',\n')}\n]`);
