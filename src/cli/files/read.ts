import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { at, InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { decodeText } from '../../formats/read/decode.js';
import { footprint } from '../../formats/read/footprint.js';
import { lastingHeap } from '../heap.js';
import { note, safe } from '../terminal.js';
import { codeOf, explained, identityOf } from './system.js';

const MEGABYTE = 1e6;

/** The files that this run has read: the name of each, by identity. */
export const inputs: Map<string, string> = new Map();

let stdinIsRead = false;

/** The name that messages give for a path. */
export const nameOf = (path: string): string => (path === '-' ? 'standard input' : path);

/** Whether an argument that is no built-in name is meant as a file, though it may be missing. */
export const namesFile = (word: string): boolean => word === '-' || /[./\\]/.test(word) || existsSync(word);

/** The text of a file, or of standard input for `-`. */
export function readText(path: string): string {
  if (path === '') throw new InputError('an input file needs a name');
  const name = nameOf(path);
  try {
    const { text, guessed } = at(name, () => {
      const bytes = readBytes(path);
      checkRoom(4 * bytes.length);
      const decoded = decodeText(bytes);
      checkRoom(footprint(decoded.text));
      return decoded;
    });
    if (guessed) {
      note(
        `Note: ${safe(name)} is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8.`,
      );
    }
    return text;
  } catch (error) {
    throw explained(error, 'cannot be read', name);
  }
}

function readBytes(path: string): Uint8Array {
  const isStdin = path === '-' || path === '/dev/stdin';
  if (isStdin && stdinIsRead)
    throw new InputError('it can be read only once; give the other input as a file');
  stdinIsRead ||= isStdin;
  const descriptor = isStdin ? 0 : openSync(path, 'r');
  try {
    const stats = fstatSync(descriptor, { bigint: true });
    if (stats.isFile()) inputs.set(identityOf(stats), nameOf(path));
    checkSize(Number(stats.size));
    // A pipe or a device states no size and may never end, so the limit is also checked on the way.
    let buffer = Buffer.allocUnsafe(Math.max(2 ** 16, Number(stats.size) + 1));
    for (let size = 0; ;) {
      if (size === buffer.length) buffer = Buffer.concat([buffer], Math.min(4 * size, LIMITS.fileBytes + 1));
      const added = readSome(descriptor, buffer.subarray(size));
      if (added === 0) return buffer.subarray(0, size);
      checkSize((size += added));
    }
  } finally {
    if (!isStdin) closeSync(descriptor);
  }
}

/** Waits for bytes even where the process before us left the pipe non-blocking. */
function readSome(descriptor: number, into: Uint8Array): number {
  for (;;) {
    try {
      return readSync(descriptor, into);
    } catch (error) {
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function checkSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`it holds more than ${LIMITS.fileBytes / MEGABYTE} MB, which is the limit`);
}

/** Node.js aborts when its heap is full, so a file that would fill it is refused beforehand. */
function checkRoom(needed: number): void {
  const { used_heap_size: used } = getHeapStatistics();
  if (needed < MEGABYTE || needed + used < lastingHeap()) return;
  const enough = 2 ** Math.ceil(Math.log2((2 * (needed + used)) / 2 ** 20));
  throw new InputError(
    `it is too large for the memory that Node.js may use; allow more with NODE_OPTIONS=--max-old-space-size=${enough}`,
  );
}
