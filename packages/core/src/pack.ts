// Plain data as bytes, for files and queues: JSON, followed by the typed arrays that it points to.

const MAGIC = 0x4d524143; // "CARM"
/** Version 2 may point to one array twice. What does not is still written as version 1. */
const FORMAT_VERSION = 2;
const PREFIX = 12;
/** The key of an object that stands for what JSON lacks. */
const TAG = "\0";
/** Shorter arrays are unpacked as separate copies, which their owners may change. */
const SHARED_LENGTH = 1 << 16;
const ARRAYS = { f64: Float64Array, i32: Int32Array };

export function pack(data: unknown): Uint8Array {
  const parts: Uint8Array[] = [];
  /** An array that is met again, as a design matrix is in a regression, is written once. */
  const places = new Map<unknown, number>();
  let size = 0;
  let version = 1;
  const json = JSON.stringify(data, (_, value) => {
    if (value instanceof Float64Array || value instanceof Int32Array) {
      const at = places.get(value) ?? size;
      if (at === size) {
        parts.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
        size += value.byteLength;
      } else version = FORMAT_VERSION;
      if (value instanceof Float64Array && value.length >= SHARED_LENGTH) places.set(value, at);
      const kind = value instanceof Float64Array ? "f64" : "i32";
      return { [TAG]: kind, at, length: value.length };
    }
    if (Object.is(value, -0)) return { [TAG]: "-0" };
    return typeof value === "number" && !Number.isFinite(value) ? { [TAG]: `${value}` } : value;
  });
  const header = new TextEncoder().encode(json);
  const bytes = new Uint8Array(PREFIX + header.length + size);
  const view = new DataView(bytes.buffer);
  for (const [k, word] of [MAGIC, version, header.length].entries())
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
  if (version < 1 || version > FORMAT_VERSION)
    throw new Error(`it has format version ${version}, which needs a newer Carom`);
  const start = PREFIX + view.getUint32(8, true);
  const long = new Map<string, Float64Array | Int32Array>();
  let used = 0;
  return JSON.parse(new TextDecoder().decode(bytes.subarray(PREFIX, start)), (_, value) => {
    const kind = value?.[TAG];
    if (kind === undefined) return value;
    if (kind !== "f64" && kind !== "i32") return Number(kind);
    const key = [kind, value.at, value.length].join();
    if (long.has(key)) return long.get(key);
    const type = ARRAYS[kind as keyof typeof ARRAYS];
    const size = value.length * type.BYTES_PER_ELEMENT;
    const inRange = (offset: number): boolean =>
      Number.isSafeInteger(offset) && offset >= 0 && start + offset + size <= bytes.length;
    if (!(size >= 0 && inRange(value.at) && inRange(used))) throw new Error("it is cut off");
    used += size;
    const array = new type(value.length);
    new Uint8Array(array.buffer).set(bytes.subarray(start + value.at, start + value.at + size));
    if (array.length >= SHARED_LENGTH) long.set(key, array);
    return array;
  });
}
