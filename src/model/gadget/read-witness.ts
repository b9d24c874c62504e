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

export function readLayout(
  written: NonNullable<ReductionFile['layout']>,
  model: Model,
  reader: FileReader,
): Layout {
  const { families } = model;
  const listed = Array.isArray(written);
  const { order = 'ascending', ...parts } = {
    first: [],
    last: [],
    ...(listed ? { block: written } : written),
  };
  const entries = (['first', 'block', 'last'] as const).flatMap((part) =>
    parts[part].map((text, k) => {
      const path = listed ? ['layout', k] : ['layout', part, k];
      return { text, path, inBlock: part === 'block', ...readPlacement(text, path, model, reader) };
    }),
  );
  // A list that names the two groups itself is the whole order.
  const flat = listed && entries.some(({ group }) => group !== undefined);
  const seen = new Set<string>();
  for (const { text, path, machine, group, inBlock } of entries) {
    // In a shop, each mention of a machine takes the job's next operation there.
    if (seen.size === seen.add(text).size && !(machine && families[0].operations))
      throw reader.error(`the layout names ${quote(text)} twice`, ...path);
    if (group !== undefined && inBlock && !flat)
      throw reader.error(`${quote(text)} is one group, so it belongs in "first" or "last"`, ...path);
  }
  for (const { id, range, item } of families) {
    const own = entries.filter(({ family }) => family === id || (item && family === undefined));
    if (own.length === 0) throw reader.error(`the layout leaves out ${quote(id)}`, 'layout');
    const inBlock = flat ? undefined : own.find((entry) => entry.inBlock);
    const missing = GROUPS.filter((_, k) => !own.some(({ group }) => group === k));
    if (missing.length === 1 && own.every(({ group }) => group !== undefined))
      throw reader.error(
        `the layout leaves out ${quote(item ? missing[0] : `${missing[0]} ${id}`)}`,
        'layout',
      );
    if (item && !inBlock && missing.length === GROUPS.length)
      throw reader.error(`${quote(id)} stands for sizes, so it belongs in "block"`, ...own[0].path);
    if (!item && !range && inBlock && !(inBlock.machine && families[0].operations)) {
      const advice = byShape(SOURCES[reader.from], {
        triples: 'list it under "first" or "last"',
        subset: `write the whole order, as in [chosen, ${id}, rest]`,
      });
      throw reader.error(`${quote(id)} has no index to tell its block; ${advice}`, ...inBlock.path);
    }
  }
  const special = entries.filter(({ text, family }) => text !== family);
  const placements = new Map(
    special.map(({ text, family, group, machine }) => [text, { family, group, machine }]),
  );
  const { first, block, last } = flat ? { first: parts.block, block: [], last: [] } : parts;
  return { first, block, last, order, ...(placements.size > 0 && { placements }) };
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
