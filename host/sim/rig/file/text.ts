// From the bytes that an editor saved to text with plain line ends.
import { RigError } from "./error.ts";

/** Stands for each byte that is not UTF-8. It does no harm in a comment, and is refused elsewhere. */
export const UNDECODED = "\uFFFD";

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, n) => {
    const point = view.getUint32(4 * n, littleEndian);
    return point > 0x10ffff ? UNDECODED : String.fromCodePoint(point);
  }).join("");
}

/** As YAML specifies: by the byte-order mark, or by the zeros around a first character that is ASCII. */
function decode(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  if (c === 0 && d === 0) return decodeUtf32(bytes, true);
  if ((a === 0xfe && b === 0xff) || a === 0) return new TextDecoder("utf-16be").decode(bytes);
  if ((a === 0xff && b === 0xfe) || b === 0) return new TextDecoder("utf-16le").decode(bytes);
  return new TextDecoder().decode(bytes);
}

export function decodeText(bytes: Uint8Array, file: string): string {
  const text = decode(bytes)
    .replaceAll("\uFEFF", "")
    .replace(/\r{1,2}\n|\r/g, "\n")
    // What a web page or a word processor leaves in place of a space.
    .replace(/[\u00A0\u2007\u202F]/g, " ")
    // The end-of-file mark of DOS.
    // eslint-disable-next-line no-control-regex
    .replace(/\x1A\n?$/, "");
  // eslint-disable-next-line no-control-regex
  const control = text.search(/[\x00-\x08\x0B\x0E-\x1F]/);
  if (control < 0) return text;
  const line = text.slice(0, control).split("\n").length;
  throw new RigError({ file, line }, "this is not text. Save the file as YAML or JSON, in UTF-8.");
}
