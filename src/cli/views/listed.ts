import { grouped } from '../../core/exact/display.js';

/** The first items, and how many more there are. */
export function listed(items: readonly (string | number)[], most: number, separator: string = ' '): string {
  return (
    items.slice(0, most).join(separator) +
    (items.length > most ? `${separator}... (${grouped(items.length - most)} more)` : '')
  );
}
