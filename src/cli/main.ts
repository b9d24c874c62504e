import yargs, { type Argv } from 'yargs';
import { version } from '../../package.json';
import { InputError, quote, suggest } from '../core/errors.js';
import { type Args, type Command, EXIT, type Flags } from './command.js';
import { COMMANDS } from './commands/index.js';
import { Halted } from './search.js';
import { note, print, printJson, safe, showAnswer } from './terminal.js';
import { checkUsage, commandName, forYargs, positionalsOf, restoreDashes, reworded } from './usage.js';

/** A fault in tripart itself. It is none of the four codes, so that no script takes it for a verdict. */
const EXIT_INTERNAL = 70;

/** @types/yargs lacks these methods. */
type Parser = Argv & {
  usageConfiguration(options: { 'hide-types': boolean }): Argv;
  getInternalMethods(): { getUsageInstance(): { cacheHelpMessage(): void } };
};

function parserFor(words: readonly string[]): Argv {
  const parser = yargs(words) as Parser;
  // yargs lays out the help after every command, in case it fails. That is slow, and our failures print none.
  parser.getInternalMethods().getUsageInstance().cacheHelpMessage = () => {};
  // Help would call every number a [string], since that is how numbers are read.
  return parser.usageConfiguration({ 'hide-types': true });
}

function declare(parser: Argv, command: Command, words: readonly string[]): Argv {
  const { flags, examples } = command;
  const positionals = positionalsOf(command);
  for (const [name, flag] of Object.entries(flags)) {
    // Without nargs, yargs takes -1/2 for flags.
    if (positionals.includes(name)) parser.positional(name, { type: 'string', describe: flag.describe });
    else
      parser.option(name, {
        ...flag,
        describe: flag.describe + (flag.choices ? `\n${flag.choices.join(' | ')}` : ''),
      });
    if (flag.type !== 'boolean' && !(flag.array && positionals.includes(name))) parser.nargs(name, 1);
  }
  for (const [line, effect] of examples) parser.example(`# ${effect}\ntripart ${line}`, '');
  return parser.middleware((args) => {
    restoreDashes(args);
    if (!args.help && !args.version && !('get-yargs-completions' in args)) checkUsage(command, args, words);
  }, true);
}

/** Returns the exit code. */
async function runToAnEnd(command: Command, args: Args<Flags>): Promise<number> {
  try {
    return await command.run(args);
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    const { reason, stage, message } = error;
    if (args.json) printJson({ ...command.whenHalted, answer: 'undecided', reason, stage });
    else print(`${showAnswer('undecided')}: ${message}.`);
    return EXIT.undecided;
  }
}

async function main(given: string[]): Promise<void> {
  const words = forYargs(given);
  const names = [...Object.keys(COMMANDS), 'completion', 'help'];
  if (words.length > 0 && !words[0].startsWith('-') && !names.includes(words[0])) {
    throw new InputError(`unknown command ${quote(words[0])}.${suggest(words[0], names)}`);
  }
  const needed = Object.hasOwn(COMMANDS, words[0]) ? [COMMANDS[words[0]]] : Object.values(COMMANDS);
  const commands = await Promise.all(needed.map((load) => load()));
  const parser = parserFor(words)
    .scriptName('tripart')
    .usage(
      'Check NP-hardness reductions from number problems to scheduling.\n\nUsage: tripart <command> [options]',
    )
    .parserConfiguration({
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'camel-case-expansion': false,
      'dot-notation': false,
      'boolean-negation': false,
      'greedy-arrays': false,
      'nargs-eats-options': true,
    })
    .detectLocale(false)
    .option('json', { type: 'boolean', describe: 'Print one JSON document' });
  for (const command of commands) {
    parser.command(
      command.usage,
      command.summary,
      (sub) => declare(sub, command, words),
      async (args) => {
        process.exitCode = await runToAnEnd(command, args as Args<Flags>);
      },
    );
  }
  await parser
    .completion('completion', 'Print a completion script for bash or zsh')
    .example('tripart verify --sizes 4,4,4,4,5,5', '')
    .example('tripart verify --help', '')
    .epilogue('Exit codes: 0 answered or holds, 1 refuted, 2 bad input or usage, 3 undecided.')
    .demandCommand(1, 'name a command')
    .strict()
    .version(version)
    .alias('help', 'h')
    .wrap(Math.min(110, process.stdout.columns || 110))
    .exitProcess(false)
    .fail((message, error) => {
      if (error && error.name !== 'YError') throw error;
      const command = commands.find((each) => commandName(each) === words[0]);
      const help = command ? `tripart ${words[0]} --help` : 'tripart --help';
      throw new InputError(`${reworded(message, command)}. See ${help}.`);
    })
    .parseAsync();
}

// A reader that has seen enough, such as head, closes the pipe. That is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') note(`tripart: cannot write the output: ${error.message}`);
    process.exit(error.code === 'EPIPE' ? process.exitCode : EXIT.badInput);
  });
}

main(process.argv.slice(2)).catch((error: unknown) => {
  const internal = !(error instanceof InputError);
  const detail =
    internal && process.env.TRIPART_DEBUG ? (error as Error).stack : safe((error as Error).message);
  note(
    internal
      ? `tripart: internal error: ${detail}\nThis is a fault in tripart; TRIPART_DEBUG=1 shows where.`
      : `tripart: ${detail}`,
  );
  process.exitCode = internal ? EXIT_INTERNAL : EXIT.badInput;
});
