import { at, InputError, quote, suggest } from '../core/errors.js';
import { choiceOf } from '../formats/read/fields.js';
import type { Command } from './command.js';

/** Mistakes on a command line. yargs would let some of them pass, and words the others in its own terms. */

export const commandName = ({ usage }: Command): string => usage.split(' ')[0];

export const positionalsOf = ({ usage }: Command): string[] => usage.match(/(?<=[<[])[\w-]+/g) ?? [];

type Parsed = Record<string, unknown> & { readonly _: readonly (string | number)[] };

const EVERYWHERE = ['json', 'help', 'version'];

/** What yargs adds to the flags that it has read. */
const ADDED = ['_', '$0', '--', 'h'];

/**
 * Stands for a lone `-` while yargs reads the line, since yargs drops that word from a list of positionals and from a
 * repeatable flag. No argument of a process can hold a NUL.
 */
const DASH = '\0-';

/** `help verify` is `verify --help`. */
export function forYargs(given: readonly string[]): string[] {
  const words = given[0] === 'help' ? [...given.slice(1), '--help'] : [...given];
  // To shell completion, a dash is the start of a flag.
  if (words.includes('--get-yargs-completions')) return words;
  return words.map((word, k) => (k > 0 && word === '-' ? DASH : word));
}

/** Puts back the dashes that `forYargs` hid. */
export function restoreDashes(args: Parsed): void {
  const restored = (value: unknown): unknown => (value === DASH ? '-' : value);
  for (const [name, value] of Object.entries(args))
    args[name] = Array.isArray(value) ? value.map(restored) : restored(value);
}

/** Also puts each choice, which may be given in any case, into its own spelling. */
export function checkUsage(command: Command, args: Parsed, words: readonly string[]): void {
  const { flags } = command;
  const known = [...Object.keys(flags), ...EVERYWHERE];
  const unknown = Object.keys(args).find((name) => !known.includes(name) && !ADDED.includes(name));
  if (unknown !== undefined) {
    const offered = known.filter((name) => !positionalsOf(command).includes(name)).map((name) => `--${name}`);
    const flag = `${unknown.length > 1 ? '--' : '-'}${unknown}`;
    throw new InputError(`${commandName(command)} has no flag ${quote(flag)}.${suggest(flag, offered)}`);
  }

  // yargs reads --strict=yes and --strict=1 as false.
  for (const word of words) {
    const name = /^--([\w-]+)=(?!(?:true|false)$)/.exec(word)?.[1];
    if (name && (name === 'json' || flags[name]?.type === 'boolean'))
      throw new InputError(`--${name} takes no value; give it alone or leave it out`);
  }

  for (const [name, { array, choices }] of Object.entries(flags)) {
    const value = args[name];
    if (!array && Array.isArray(value)) throw new InputError(`--${name} is given more than once`);
    if (choices && typeof value === 'string')
      args[name] = at(`--${name}`, () => choiceOf(value, choices.map(String), 'value'));
  }

  const [stray] = [...args._.slice(1), ...((args['--'] as string[] | undefined) ?? [])].map(String);
  if (stray !== undefined) {
    const hint =
      'sizes' in flags && /^\d/.test(stray)
        ? 'Write sizes without spaces, as in --sizes 4,4,5, or in quotes.'
        : `The form is: tripart ${command.usage} [flags], with quotes round a value that has spaces.`;
    throw new InputError(`unexpected ${quote(stray)}. ${hint}`);
  }
}

/** A complaint of yargs, in the words of the other messages. */
export function reworded(message: string, command?: Command): string {
  return message
    .replaceAll(DASH, '-')
    .replace(/\s+/g, ' ')
    .replace(/^Not enough arguments following: (.*)/, '--$1 needs a value')
    .replace(
      /^Not enough non-option arguments.*/,
      `a file is missing. The form is: tripart ${command?.usage}`,
    )
    .replace(
      /^Missing required arguments?: (.*)/,
      (_, names: string) => `give --${names.replaceAll(', ', ' and --')}`,
    );
}
