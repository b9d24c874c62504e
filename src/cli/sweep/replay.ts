import { type Instance, sourceOf } from '../../model/sources/index.js';
import type { SweepState } from '../../decide/sweep/state.js';
import { safe } from '../terminal.js';

/** One word for a POSIX shell. Characters that could steer a terminal are spelled out, as bytes in $'...'. */
export function shellWord(word: string): string {
  if (/^[\w,./:@%+-][\w,./:@%+=-]*$/.test(word)) return word;
  if (safe(word) === word) return `'${word.replaceAll("'", `'\\''`)}'`;
  const spelled = [...word].map((character) =>
    safe(character) === character && !"'\\".includes(character)
      ? character
      : Buffer.from(character).toString('hex').replace(/../g, '\\x$&'),
  );
  return `$'${spelled.join('')}'`;
}

/** The command that verifies one instance of a sweep again. */
export function replayCommand(
  { argument, set }: Pick<SweepState['reduction'], 'argument' | 'set'>,
  instance: Instance,
): string {
  const bound = sourceOf(instance).needsBound ? ['--bound', `${instance.bound}`] : [];
  const assignments = set.flatMap((assignment) => ['--set', assignment]);
  const path = /^-./.test(argument) ? `./${argument}` : argument;
  return [
    'tripart',
    'verify',
    '--reduction',
    path,
    ...assignments,
    '--sizes',
    instance.sizes.join(','),
    ...bound,
  ]
    .map(shellWord)
    .join(' ');
}
