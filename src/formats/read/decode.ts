import { InputError } from '../../core/errors.js';

export interface Decoded {
  readonly text: string;
  /** The bytes are no Unicode and name no code page, so letters outside ASCII may be wrong. Numbers are not. */
  readonly guessed: boolean;
}

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** UTF-32's mark starts like UTF-16's, so it comes first. */
const MARKS: readonly (readonly [string, Encoding])[] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

const NOT_TEXT: readonly (readonly [string, string])[] = [
  ['\xd0\xcf\x11\xe0', 'this is an Office document, not text; save it as plain text'],
  ['\x1f\x8b', 'this is compressed with gzip; unpack it first'],
  ['%PDF-', 'this is a PDF, not text'],
  ['{\\rtf', 'this is rich text; save it as plain text'],
];

const ZIP = 'PK\x03\x04';

/** Office files are zip archives. The names of their parts, at the start and at the end, tell which kind. */
const ZIPPED: readonly (readonly [RegExp, string])[] = [
  [/word\/|opendocument\.text/, "this is a word processor's document, not text; save it as plain text"],
  [/xl\/|opendocument\.spreadsheet/, 'this is a workbook, not text; save the sheet as CSV'],
];

function describeZip(head: string, bytes: Uint8Array): string {
  const ends = head + String.fromCharCode(...bytes.subarray(-4 * SAMPLE));
  return ZIPPED.find(([part]) => part.test(ends))?.[1] ?? 'this is a zip archive, not text; unpack it first';
}

/** How many bytes decide what kind of file this is. */
const SAMPLE = 1024;

/** The text of a file in UTF-8, UTF-16, UTF-32 or a legacy code page, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): Decoded {
  const head = String.fromCharCode(...bytes.subarray(0, SAMPLE));
  if (head.startsWith(ZIP)) throw new InputError(describeZip(head, bytes));
  const foreign = NOT_TEXT.find(([start]) => head.startsWith(start));
  if (foreign) throw new InputError(foreign[1]);
  const declared = MARKS.find(([mark]) => head.startsWith(mark))?.[1] ?? wideEncoding(head);
  const unicode = decodeUnicode(bytes, declared ?? 'utf-8');
  if (unicode === undefined && declared)
    throw new InputError(`this starts as ${declared.toUpperCase()} text but is damaged; save it again`);
  // Without `stream`, some releases of Node.js decode this code page as Latin-1.
  const text = unicode ?? new TextDecoder('windows-1252').decode(bytes, { stream: true });
  if (text.slice(0, SAMPLE).includes('\0')) throw new InputError('this is binary data, not text');
  return { text: plainText(text), guessed: unicode === undefined };
}

/** Drops a byte-order mark and the end mark of DOS, and mends the line ends of classic Mac OS. */
export function plainText(text: string): string {
  const bare = text.slice(/^\ufeff*/.exec(text)![0].length, text.endsWith('\x1a') ? -1 : undefined);
  return bare.includes('\n') ? bare : bare.replaceAll('\r', '\n');
}

/** Digits and punctuation leave a zero in every other byte of UTF-16, and other text has none. */
function wideEncoding(head: string): Encoding | undefined {
  if (/^([^\0]\0\0\0){2}/.test(head)) return 'utf-32le';
  if (/^(\0\0\0[^\0]){2}/.test(head)) return 'utf-32be';
  const zeros = [0, 0];
  for (let k = 0; k < head.length; k++) if (head[k] === '\0') zeros[k % 2]++;
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more <= head.length / 10 || more < 4 * fewer) return undefined;
  return zeros[1] === more ? 'utf-16le' : 'utf-16be';
}

/** Undefined for bytes that break the encoding. Wide text cut inside a character ends in U+FFFD. */
function decodeUnicode(bytes: Uint8Array, encoding: Encoding): string | undefined {
  try {
    if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** TextDecoder does not know this one. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts: string[] = [];
  for (let start = 0; start < bytes.length; start += 4 * SAMPLE) {
    const length = Math.min(SAMPLE, Math.floor((bytes.length - start) / 4));
    const points = Array.from({ length }, (_, k) => view.getUint32(start + 4 * k, littleEndian));
    parts.push(String.fromCodePoint(...points));
  }
  return parts.join('') + (bytes.length % 4 === 0 ? '' : '\ufffd');
}
