import { InputError, quote, suggest } from '../core/errors.js';

/** One of a file's instances. A name goes before a number, so that an instance called "7" can be had. */
export function picked<T extends { readonly name?: string }>(instances: readonly T[], pick?: string): T {
  const names = instances.flatMap(({ name }) => name ?? []);
  if (pick === undefined) {
    if (instances.length === 1) return instances[0];
    const byName = names.length > 0 ? `, or by its name, such as ${quote(names[0])}` : '';
    throw new InputError(
      `there are ${instances.length} instances; choose one with --pick 1 to --pick ${instances.length}${byName}`,
    );
  }
  const named = instances.filter(({ name }) => name === pick);
  if (named.length > 1)
    throw new InputError(
      `${named.length} instances are called ${quote(pick)}; give its number instead`,
      '--pick',
    );
  const isNumber = /^\d+$/.test(pick);
  const found = named[0] ?? (isNumber ? instances[Number(pick) - 1] : undefined);
  if (found) return found;
  throw new InputError(
    `there is no instance ${quote(pick)}; their numbers run from 1 to ${instances.length}.${suggest(pick, isNumber ? [] : names)}`,
    '--pick',
  );
}
