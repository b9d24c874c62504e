import { quote, suggest } from '../../core/errors.js';
import type { Path } from '../../core/yaml-document.js';
import { byShape, SOURCES } from '../sources/index.js';
import type { FileReader } from './file-reader.js';
import { readingsFor } from './readings.js';
import { machineIn } from './read-jobs.js';
import { type Family, type Layout, type Placement, type Reading, type Reduction } from './reduction.js';
import type { ReductionFile } from './schema.js';

/** The keys that say how a witness maps: `layout` and `read-back`. */

type Model = Pick<Reduction, 'families' | 'machines'>;

const GROUPS = ['chosen', 'rest'];

/** An entry of a layout, with where the file has it. */
interface Entry extends Placement {
  readonly text: string;
  readonly path: Path;
  readonly inBlock: boolean;
}

export function readLayout(
  written: NonNullable<ReductionFile['layout']>,
  model: Model,
  reader: FileReader,
): Layout {
  const isList = Array.isArray(written);
  const { first = [], block, last = [], order = 'ascending' } = isList ? { block: written } : written;
  const read = (part: 'first' | 'block' | 'last', texts: readonly string[]): Entry[] =>
    texts.map((text, k) => {
      const path = isList ? ['layout', k] : ['layout', part, k];
      return { text, path, inBlock: part === 'block', ...readPlacement(text, path, model, reader) };
    });
  const listed = [...read('first', first), ...read('block', block), ...read('last', last)];
  // A list that names the two groups itself is the whole order, and has no blocks.
  const isWholeOrder = isList && listed.some(({ group }) => group !== undefined);
  const entries = isWholeOrder ? listed.map((entry) => ({ ...entry, inBlock: false })) : listed;
  checkEntries(entries, model, reader);
  for (const family of model.families) checkPlaced(family, entries, reader);

  const parts = isWholeOrder ? { first: block, block: [], last: [] } : { first, block, last };
  const special = entries.filter(({ text, family }) => text !== family);
  const placements = new Map(
    special.map(({ text, family, group, machine }) => [text, { family, group, machine }]),
  );
  return { ...parts, order, ...(placements.size > 0 && { placements }) };
}

function checkEntries(entries: readonly Entry[], { families }: Model, reader: FileReader): void {
  const seen = new Set<string>();
  for (const { text, path, machine, group, inBlock } of entries) {
    // In a shop, each mention of a machine takes the job's next operation there.
    const mayRepeat = machine && families[0].operations;
    if (seen.has(text) && !mayRepeat) throw reader.error(`the layout names ${quote(text)} twice`, ...path);
    seen.add(text);
    if (group !== undefined && inBlock)
      throw reader.error(`${quote(text)} is one group, so it belongs in "first" or "last"`, ...path);
  }
}

/** The entries must give every job of a family a place. */
function checkPlaced(
  { id, range, item, operations }: Family,
  entries: readonly Entry[],
  reader: FileReader,
): void {
  const own = entries.filter(({ family }) => family === id || (item && family === undefined));
  if (own.length === 0) throw reader.error(`the layout leaves out ${quote(id)}`, 'layout');
  const unnamedGroups = GROUPS.filter((_, k) => !own.some(({ group }) => group === k));
  if (unnamedGroups.length === 1 && own.every(({ group }) => group !== undefined)) {
    const missing = item ? unnamedGroups[0] : `${unnamedGroups[0]} ${id}`;
    throw reader.error(`the layout leaves out ${quote(missing)}`, 'layout');
  }
  const inBlock = own.find((entry) => entry.inBlock);
  if (item && !inBlock && unnamedGroups.length === GROUPS.length)
    throw reader.error(`${quote(id)} stands for sizes, so it belongs in "block"`, ...own[0].path);
  // A single job can be in every block only with one operation for each.
  if (!item && !range && inBlock && !(inBlock.machine && operations)) {
    const advice = byShape(SOURCES[reader.from], {
      triples: 'list it under "first" or "last"',
      subset: `write the whole order, as in [chosen, ${id}, rest]`,
    });
    throw reader.error(`${quote(id)} has no index to tell its block; ${advice}`, ...inBlock.path);
  }
}

function readPlacement(
  text: string,
  path: Path,
  { families, machines }: Model,
  reader: FileReader,
): Placement {
  const named = (id: string): Family | undefined => families.find((family) => family.id === id);
  if (named(text)) return { family: text };
  const [, head = text, on] = /^(.*?\S)\s+on\s+(\S.*)$/.exec(text) ?? [];
  if (on !== undefined && !machines && !families[0].operations)
    throw reader.error(
      '"on" names a machine, but there is only one; give "machines", or operations',
      ...path,
    );
  const machine = on === undefined ? undefined : machineIn(on, reader, path, text.length - on.length);
  if (named(head)) return { family: head, machine };
  const [, word, family] = /^(chosen|rest)(?:\s+(.+))?$/.exec(head) ?? [];
  const source = SOURCES[reader.from];
  const groupNames = byShape(source, { triples: [], subset: GROUPS });
  if (word && !groupNames.includes(word))
    throw reader.error(
      `${source.title} has ${source.shape}, not ${quote(word)}; name the family of the sizes`,
      ...path,
    );
  if (!word || (family !== undefined && !named(family))) {
    const known = [...families.map(({ id }) => id), ...groupNames];
    throw reader.error(
      `the layout names ${quote(family ?? head)}, which is no family.${suggest(family ?? head, known)}`,
      ...path,
    );
  }
  if (family !== undefined && !named(family)!.range && !named(family)!.item)
    throw reader.error(`${quote(family)} has no index to tell which of its jobs are ${word}`, ...path);
  return { family, group: GROUPS.indexOf(word), machine };
}

export function readReading(text: string, { families, machines }: Model, reader: FileReader): Reading {
  const fail = (cause: string): never => {
    throw reader.error(cause, 'read-back');
  };
  const [, head = text, on] = /^(.*?\S)\s+on\s+M?(\d+)$/.exec(text) ?? [];
  const [, word = head, argument] = /^(?:by\s+)?(on time|\S+)(?:\s+(.+))?$/i.exec(head) ?? [];
  const by = word.toLowerCase().replace(' ', '-') as Reading['by'];
  const fitting = readingsFor(reader.from);
  const rule = fitting.find(([name]) => name === by)?.[1];
  if (!rule || (rule.takes === undefined) !== (argument === undefined)) {
    const forms = fitting.map(([name, { takes }]) => (takes ? `${name} ${takes}` : name));
    return fail(`for ${SOURCES[reader.from].title}, "read-back" must be one of: ${forms.join(', ')}`);
  }
  const inShop = families[0].operations !== undefined;
  if (by === 'machine' && (inShop || !machines)) fail('reading back by machine needs parallel machines');
  if (on !== undefined && (!inShop || rule.looksAtCompletions))
    fail(`"on" picks the machine of a shop to look at, so it has no place here`);
  if (on !== undefined && Number(on) < 1) fail('machines count from 1');
  if (rule.looksAtCompletions && !families.some(({ item, due }) => item && due))
    fail(`reading back what is ${word} needs items with due dates`);
  const machine = on === undefined ? undefined : Number(on);
  if (rule.takes === 'LENGTH')
    return {
      by,
      machine,
      text,
      length: reader.formulaAt(argument, ['read-back'], head.length - argument.length),
    };
  const others = families.filter(({ item }) => !item).map(({ id }) => id);
  if (argument !== undefined && !others.includes(argument))
    fail(`${quote(argument)} is no family of jobs beside the items.${suggest(argument, others)}`);
  return { by, machine, text, family: argument };
}
