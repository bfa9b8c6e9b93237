import { zipSync } from "fflate";

const integers = (...values) => Buffer.from(Int32Array.from(values).buffer);
const doubles = (positions) => Buffer.from(Float64Array.from(positions.flat()).buffer);

export const pointRecord = (position) => Buffer.concat([integers(1), doubles([position])]);

export function polygonRecord(...rings) {
  const starts = rings.map((_, index) => rings.slice(0, index).flat().length);
  return Buffer.concat([
    integers(5),
    Buffer.alloc(32),
    integers(rings.length, rings.flat().length, ...starts),
    doubles(rings.flat()),
  ]);
}

/** A .shp and its .shx, with `gap` dead bytes after each record. */
export function shpOf(records, gap = 0) {
  const withHeader = (pieces) => {
    const file = Buffer.concat([Buffer.alloc(100), ...pieces]);
    file.writeInt32BE(9994, 0);
    file.writeInt32BE(file.length / 2, 24);
    return file;
  };
  let at = 100;
  const index = records.map(({ length }) =>
    integers(at / 2, length / 2, (at += 8 + length + gap))
      .subarray(0, 8)
      .swap32(),
  );
  const body = records.flatMap((record, number) => [
    integers(number + 1, record.length / 2).swap32(),
    record,
    Buffer.alloc(gap),
  ]);
  return { shp: withHeader(body), shx: withHeader(index) };
}

/** One record, with each text or list of bytes in a field of its own width. */
export function dbfOf(fields, { padding = 0, language = 0 } = {}) {
  const cells = Object.values(fields).map((value) => Buffer.from(typeof value === "number" ? String(value) : value));
  const descriptors = Object.entries(fields).map(([name, value], index) => {
    const descriptor = Buffer.alloc(32);
    descriptor.write(name);
    descriptor.write(typeof value === "number" ? "N" : "C", 11);
    descriptor[16] = cells[index].length;
    return descriptor;
  });
  const header = Buffer.concat([Buffer.alloc(32), ...descriptors, Buffer.from("\r"), Buffer.alloc(padding)]);
  const record = Buffer.concat([Buffer.from(" "), ...cells]);
  header.writeUInt32LE(1, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(record.length, 10);
  header[29] = language;
  return Buffer.concat([header, record]);
}

/** From each layer's name to its files by ending. */
export const zipOfLayers = (layers) =>
  zipSync(
    Object.fromEntries(
      Object.entries(layers).flatMap(([name, files]) =>
        Object.entries(files).map(([ending, content]) => [`${name}.${ending}`, Buffer.from(content)]),
      ),
    ),
    { level: 1 },
  );
