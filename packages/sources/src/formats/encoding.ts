import { ConfigFileError } from 'classconf/core/internal';
import { errorAt } from './syntax';

type Encoding = 'utf8' | 'utf16le' | 'utf16be';

const SAMPLE_BYTES = 4096;

/** A document's text, without its byte order mark. */
export function decodeText(bytes: Uint8Array, path: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (/^(fffe0000|0000feff)/.test(buffer.toString('hex', 0, 4))) {
    throw new ConfigFileError('the encoding is UTF-32; save the file as UTF-8', { path, line: 1 });
  }
  const encoding = encodingOf(buffer);
  const decoded = decode(buffer, encoding);
  const invalid = encoding === 'utf8' ? invalidUtf8(buffer, decoded) : invalidUtf16(buffer, decoded);
  const text = withoutBom(decoded);
  if (invalid >= 0) {
    const name = encoding === 'utf8' ? 'UTF-8' : 'UTF-16';
    const reason = `is not valid ${name} text; save the file with the UTF-8 encoding`;
    throw errorAt({ text, path }, invalid - (decoded.length - text.length), reason);
  }
  const nul = text.indexOf('\0');
  if (nul >= 0) {
    throw errorAt({ text, path }, nul, 'holds a NUL byte, so it is binary, or not in UTF-8 or UTF-16');
  }
  return text;
}

/** Some tools add a mark to a file that already has one. */
export function withoutBom(text: string): string {
  let start = 0;
  while (text.charCodeAt(start) === 0xfeff) start++;
  return text.slice(start);
}

/** Text in the encoding of these bytes, and with their byte order mark. */
export function encodeLike(bytes: Uint8Array, text: string): Buffer {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = encodingOf(buffer);
  const marked = /^\ufeff*/.exec(decode(buffer, encoding))![0] + text;
  return encoding === 'utf16be' ? Buffer.from(marked, 'utf16le').swap16() : Buffer.from(marked, encoding);
}

function encodingOf(buffer: Buffer): Encoding {
  if (buffer[0] === 0xff && buffer[1] === 0xfe) return 'utf16le';
  if (buffer[0] === 0xfe && buffer[1] === 0xff) return 'utf16be';
  const sample = buffer.subarray(0, SAMPLE_BYTES);
  const nul = sample.indexOf(0);
  // PowerShell's >> appends UTF-16 to a UTF-8 file, which must not then be read as UTF-16 throughout.
  if (nul < 0 || isUtf8Text(sample.toString('utf8', 0, Math.max(nul - 1, 0)))) return 'utf8';
  // Without a mark, UTF-16 shows in its ASCII characters, whose high byte is zero.
  let [even, odd] = [0, 0];
  for (let index = 0; index + 1 < sample.length; index += 2) {
    if (sample[index] === 0 && sample[index + 1] !== 0) even++;
    if (sample[index] !== 0 && sample[index + 1] === 0) odd++;
  }
  const encoding = odd >= even ? 'utf16le' : 'utf16be';
  const likely = Math.max(even, odd) * 16 >= sample.length && /[\n\r=:#;{[]/.test(decode(sample, encoding));
  return likely ? encoding : 'utf8';
}

/** It has more than UTF-16 would have by chance. Its end may be the other encoding's byte order mark. */
function isUtf8Text(head: string): boolean {
  return /^[^\0-\x08\x0e-\x1f\ufffd]{2,}\ufffd*$/.test(head) && /^\s*(?:[#;[{]|[\w. -]+[=:])/.test(head);
}

/** Keeps a byte order mark, and checks nothing. */
function decode(buffer: Buffer, encoding: Encoding): string {
  if (encoding !== 'utf16be') return buffer.toString(encoding);
  return Buffer.from(buffer.subarray(0, buffer.length & ~1))
    .swap16()
    .toString('utf16le');
}

/** The offset of the first character that stands for bad bytes, or -1. */
function invalidUtf8(buffer: Buffer, text: string): number {
  let [byte, last] = [0, 0];
  for (let index = text.indexOf('\ufffd'); index >= 0; index = text.indexOf('\ufffd', index + 1)) {
    byte += Buffer.byteLength(text.slice(last, index));
    last = index;
    // The file may hold the replacement character itself.
    if (buffer[byte] !== 0xef || buffer[byte + 1] !== 0xbf || buffer[byte + 2] !== 0xbd) return index;
  }
  return -1;
}

function invalidUtf16(buffer: Buffer, text: string): number {
  const loneSurrogate = text.search(/[\ud800-\udfff]/u);
  return loneSurrogate < 0 && buffer.length % 2 === 1 ? text.length : loneSurrogate;
}
