import { sha256 } from '@noble/hashes/sha2.js';
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';

/** A file's text in an address: base64url of a checksum and the deflated UTF-8. Mail programs cut long addresses. */

const CHECKSUM_BYTES = 4;
const MOST_BYTES = 3 * LIMITS.reductionLength;
/** Deflate grows by at most 1,032 times, so a piece of this size cannot overshoot the limit by much. */
const PIECE = 512;

const checksumOf = (bytes: Uint8Array): Uint8Array => sha256(bytes).subarray(0, CHECKSUM_BYTES);
const letters = (bytes: Uint8Array): string => strFromU8(bytes, true);

export function packText(text: string): string {
  const bytes = strToU8(text);
  return btoa(letters(checksumOf(bytes)) + letters(deflateSync(bytes)))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

export function unpackText(packed: string): string {
  const tooLong = new InputError(`its file is longer than the limit of ${LIMITS.reductionLength} characters`);
  if (packed.length > 2 * MOST_BYTES) throw tooLong;
  let inflated = '';
  try {
    const given = strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true);
    const stream = new Inflate((chunk) => {
      inflated += letters(chunk);
      if (inflated.length > MOST_BYTES) throw tooLong;
    });
    for (let k = CHECKSUM_BYTES; k < given.length; k += PIECE)
      stream.push(given.subarray(k, k + PIECE), k + PIECE >= given.length);
    const bytes = strToU8(inflated, true);
    if (checksumOf(bytes).every((byte, k) => byte === given[k])) {
      const text = strFromU8(bytes);
      if (text.length > LIMITS.reductionLength) throw tooLong;
      return text;
    }
  } catch (error) {
    if (error === tooLong) throw error;
  }
  throw new InputError('its file is damaged or cut short; ask for the whole address, or for the file');
}
