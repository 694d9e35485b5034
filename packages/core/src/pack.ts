// Plain data as bytes, for files and queues: JSON, followed by the typed arrays that it points to.

const MAGIC = 0x4d524143; // "CARM"
const FORMAT_VERSION = 1;
const PREFIX = 12;
/** The key of an object that stands for what JSON lacks. */
const TAG = "\0";
const ARRAYS = { f64: Float64Array, i32: Int32Array };

export function pack(data: unknown): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const json = JSON.stringify(data, (_, value) => {
    if (value instanceof Float64Array || value instanceof Int32Array) {
      parts.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      size += value.byteLength;
      const kind = value instanceof Float64Array ? "f64" : "i32";
      return { [TAG]: kind, at: size - value.byteLength, length: value.length };
    }
    if (Object.is(value, -0)) return { [TAG]: "-0" };
    return typeof value === "number" && !Number.isFinite(value) ? { [TAG]: `${value}` } : value;
  });
  const header = new TextEncoder().encode(json);
  const bytes = new Uint8Array(PREFIX + header.length + size);
  const view = new DataView(bytes.buffer);
  for (const [k, word] of [MAGIC, FORMAT_VERSION, header.length].entries())
    view.setUint32(4 * k, word, true);
  let at = PREFIX;
  for (const part of [header, ...parts]) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** Throws on anything that `pack` did not make. The arrays never take more memory than the bytes did. */
export function unpack(bytes: Uint8Array): unknown {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < PREFIX || view.getUint32(0, true) !== MAGIC)
    throw new Error("it is not Carom's data");
  const version = view.getUint32(4, true);
  if (version !== FORMAT_VERSION)
    throw new Error(`it has format version ${version}, which needs a newer Carom`);
  const start = PREFIX + view.getUint32(8, true);
  let used = 0;
  return JSON.parse(new TextDecoder().decode(bytes.subarray(PREFIX, start)), (_, value) => {
    const kind = value?.[TAG];
    if (kind === undefined) return value;
    if (kind !== "f64" && kind !== "i32") return Number(kind);
    const type = ARRAYS[kind as keyof typeof ARRAYS];
    const size = value.length * type.BYTES_PER_ELEMENT;
    const inRange = (offset: number): boolean =>
      Number.isSafeInteger(offset) && offset >= 0 && start + offset + size <= bytes.length;
    if (!(size >= 0 && inRange(value.at) && inRange(used))) throw new Error("it is cut off");
    used += size;
    const array = new type(value.length);
    new Uint8Array(array.buffer).set(bytes.subarray(start + value.at, start + value.at + size));
    return array;
  });
}
