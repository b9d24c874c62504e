import { closest, distance } from 'fastest-levenshtein';

/** Input that cannot be used. The message names the place and the cause, and is meant for the user. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(cause: string, place?: string) {
    super(place ? `${place}: ${cause}` : cause);
  }
}

/** Runs `action`, putting `place` in front of any input error that it raises. */
export function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, place) : error;
  }
}

/** A user's text for a message: in quotes, on one line, and cut short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
}

/** A sentence to append to "unknown name": the nearest known name if one is near, else the known ones. */
export function suggest(word: string, known: Iterable<string>): string {
  const names = [...known];
  if (names.length === 0) return '';
  const typed = word.slice(0, 100);
  const best = names.find((name) => name.toLowerCase() === typed.toLowerCase());
  if (best !== undefined) return ` Did you mean ${quote(best)}?`;
  const near = closest(typed, names);
  if (distance(typed, near) <= Math.min(2, typed.length - 1)) return ` Did you mean ${quote(near)}?`;
  return ` Known: ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', ...' : ''}.`;
}
