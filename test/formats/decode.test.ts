import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/formats/read/decode.js';

const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (letter) => letter.codePointAt(0)).buffer);
const ENCODERS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text) => utf32(text).swap32(),
};

test.each(Object.keys(ENCODERS))('%s, with and without a byte-order mark', (name) => {
  for (const text of ['4 4 5', 'id,p\r\nGröße 🙂,3\r\n', '# 一个例子，三个数\n4 4 5\n']) {
    for (const mark of ['', '\ufeff'])
      expect(decodeText(ENCODERS[name](mark + text))).toEqual({ text, guessed: false });
  }
});

test('other bytes are Windows-1252, and known to be a guess', () => {
  expect(decodeText(Buffer.from('Gr\xf6\xdfe \x80 \x96 4', 'latin1'))).toEqual({
    text: 'Größe € – 4',
    guessed: true,
  });
});

test('wide text that is cut inside a digit does not just lose it', () => {
  expect(decodeText(Buffer.from('\ufeff4 4 55', 'utf16le').subarray(0, -1)).text).toBe('4 4 5\ufffd');
});

test.each([
  [Buffer.from('PK\x03\x04 xl/workbook.xml'), 'save the sheet as CSV'],
  [Buffer.from(`PK\x03\x04${' '.repeat(9000)}word/document.xml`), 'save it as plain text'],
  [Buffer.from('PK\x03\x04 answer.yaml'), 'zip archive, not text; unpack it'],
  [gzipSync('4 4 5'), 'unpack it first'],
  [Buffer.alloc(100), 'binary data'],
  [Buffer.from('\xef\xbb\xbf4 \xff', 'latin1'), 'UTF-8 text but is damaged'],
])('what is not text is named (%#)', (bytes, cause) => expect(() => decodeText(bytes)).toThrow(cause));
