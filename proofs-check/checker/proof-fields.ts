import { need } from './rejection.js';

/** A certificate is untrusted JSON, so each part is unknown until it has been looked at. */
export type Fields = Readonly<Record<string, unknown>>;

/** Reads a part of a certificate that must be a JSON object. */
export function fields(value: unknown, what: string): Fields {
  need(
    typeof value === 'object' && value !== null && !Array.isArray(value),
    `${what} is missing or is not an object`,
  );
  return value as Fields;
}

/** Reads a part of a certificate that must be a whole number from `least` to `most`. */
export function whole(value: unknown, least: number, most: number, what: string): number {
  need(
    typeof value === 'number' && Number.isInteger(value) && least <= value && value <= most,
    `${what} is out of range`,
  );
  return value;
}
