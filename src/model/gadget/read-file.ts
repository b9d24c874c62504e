import { at, InputError, quote, suggest } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { stemOf } from '../../core/paths.js';
import { YamlDocument } from '../../core/yaml-document.js';
import { Rational } from '../../core/exact/rational.js';
import type { Definition } from '../../core/formula/ast.js';
import { parseHead } from '../../core/formula/parse.js';
import { SHOPS, ZERO_OPERATIONS } from '../scheduling/jobs.js';
import { readProblem } from '../scheduling/notation-read.js';
import { OBJECTIVES } from '../scheduling/objectives.js';
import { choiceHint, unknownName } from '../scheduling/unknown-name.js';
import { unsupportedModel } from '../scheduling/unsupported.js';
import { DEFAULT_SOURCE, findSource, SOURCE_NAMES, SOURCES } from '../sources/index.js';
import { BUILT_IN } from './built-in.js';
import { checkMeaning, nameIn } from './check-file.js';
import { FileReader } from './file-reader.js';
import { readFamilies } from './read-jobs.js';
import { readLayout, readReading } from './read-witness.js';
import { type Family, type OwnClaim, STORY_KEYS, type Story, type WrittenReduction } from './reduction.js';
import { REDUCTION_FILE, type ReductionFile } from './schema.js';
import { warningsOf } from './warnings.js';

/** Parses a reduction file and merges it over what it extends. Names in formulas are checked later, after `--set`. */
export function readReductionFile(text: string, file: string): WrittenReduction {
  if (text.length > LIMITS.reductionLength) {
    throw new InputError(
      `it has ${text.length} characters; the limit for a reduction file is ${LIMITS.reductionLength}`,
      file,
    );
  }
  const document = new YamlDocument(text, file);
  const written = document.read(
    REDUCTION_FILE,
    (key, others, known) => unknownName('key', [key, ...others], known).message,
  );
  const choice = <T extends string>(key: ChoiceKey, choices: readonly T[]): T | undefined =>
    readChoice(written[key], key, choices, document);
  const base =
    written.extends === undefined ? undefined : readBuiltIn(written.extends, document.place(['extends']));
  const from =
    findSource(written.source ?? '')?.name ?? choice('source', SOURCE_NAMES) ?? base?.from ?? DEFAULT_SOURCE;
  const own = new Set([...(base?.definitions.keys() ?? []), ...Object.keys(written.let ?? {}).map(nameIn)]);
  const reader = new FileReader(document, from, own);

  const definitions = new Map([...(base?.definitions ?? []), ...readDefinitions(written, base, reader)]);
  const families = written.jobs ? readFamilies(written.jobs, reader) : base?.families;
  if (!families) throw reader.error('"jobs" is missing');
  const model = { families, machines: reader.formula(written.machines, 'machines') ?? base?.machines };
  const shop = choice('shop', SHOPS) ?? base?.shop;
  const skips = (choice('zero-operations', ZERO_OPERATIONS) ?? base?.zeroOperations) === 'skip';
  // What a base says about its jobs does not hold of other jobs, or of other witnesses.
  const same = base && !written.jobs && SOURCES[base.from].shape === SOURCES[from].shape ? base : undefined;
  const retargeted = (['objective', 'mirror', 'machines', 'shop'] as const).some((key) => key in written);
  const { notes, story } = readNotes(written, families);

  const reduction: WrittenReduction = {
    name: written.name ?? stemOf(file),
    title: written.title,
    base: base && (base.base ?? base.name),
    from,
    assumptions: readClaims(written, 'assume', reader) ?? base?.assumptions ?? [],
    problem: written.problem ?? (retargeted ? undefined : same?.problem),
    objective: choice('objective', OBJECTIVES) ?? base?.objective ?? 'lmax',
    threshold: reader.formula(written.threshold, 'threshold') ??
      base?.threshold ?? { kind: 'number', value: Rational.ZERO, at: file },
    ...model,
    shop: families[0].operations && shop,
    zeroOperations: families[0].operations && skips ? 'skip' : undefined,
    mirror: written.mirror === undefined ? (base?.mirror ?? false) : written.mirror === 'true',
    definitions,
    layout: written.layout ? readLayout(written.layout, model, reader) : same?.layout,
    reading: written['read-back'] ? readReading(written['read-back'], model, reader) : same?.reading,
    claims: readClaims(written, 'claims', reader) ?? base?.claims ?? [],
    notes: new Map([...(base?.notes ?? []), ...notes]),
    story: { yes: story.yes ?? same?.story.yes, no: story.no ?? same?.story.no },
    warnings: [],
  };
  const { problem } = written;
  if (problem !== undefined) at(document.place(['problem']), () => readProblem(problem));
  checkMeaning(reduction, written, base, document);
  return { ...reduction, warnings: warningsOf(reduction, written, document) };
}

type ChoiceKey = 'source' | 'objective' | 'shop' | 'zero-operations';

/** One of a key's choices, in any letter case and with or without hyphens. */
function readChoice<T extends string>(
  word: string | undefined,
  key: ChoiceKey,
  choices: readonly T[],
  document: YamlDocument,
): T | undefined {
  if (word === undefined) return undefined;
  const plain = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');
  const found = choices.find((name) => plain(name) === plain(word));
  if (found) return found;
  const hint = choiceHint(word, choices);
  throw new InputError(
    unsupportedModel(word) ?? `"${key}" must be one of: ${choices.join(', ')}${hint ? `.${hint}` : ''}`,
    document.place([key]),
  );
}

/** The notes on constants and families, and apart from them the two that tell the argument. */
function readNotes(
  written: ReductionFile,
  families: readonly Family[],
): { notes: Map<string, string>; story: Story } {
  const notes = new Map(Object.entries(written.notes ?? {}).map(([key, note]) => [nameIn(key), note]));
  const takeOut = (key: string): string | undefined => {
    if (families.some(({ id }) => id === key)) return undefined;
    const note = notes.get(key);
    notes.delete(key);
    return note;
  };
  return { notes, story: { yes: takeOut(STORY_KEYS.yes), no: takeOut(STORY_KEYS.no) } };
}

function readDefinitions(
  written: ReductionFile,
  base: WrittenReduction | undefined,
  reader: FileReader,
): Map<string, Definition> {
  const { document } = reader;
  const own = new Map<string, Definition>();
  for (const [head, body] of Object.entries(written.let ?? {})) {
    const { name, parameters } = parseHead(head, (offset) => document.keyPlace(['let', head], offset));
    const place = document.keyPlace(['let', head]);
    const replaced = base?.definitions.get(name);
    if (own.has(name)) throw new InputError(`${name} is defined twice`, place);
    if (reader.isTaken(name))
      throw new InputError(`the name ${name} is taken: formulas already know it`, place);
    if (new Set(parameters).size < parameters.length)
      throw new InputError(`${name} repeats a parameter`, place);
    if (replaced && replaced.parameters.length !== parameters.length)
      throw new InputError(`${written.extends} defines ${headOf(replaced)}, so write it that way`, place);
    own.set(name, { name, parameters, body: reader.formula(body, 'let', head)! });
  }
  return own;
}

function readClaims(
  written: ReductionFile,
  key: 'claims' | 'assume',
  reader: FileReader,
): OwnClaim[] | undefined {
  const list = written[key]?.map((entry): Exclude<typeof entry, string> =>
    typeof entry === 'string' ? { claim: entry } : entry,
  );
  reader.checkIds(list ?? [], key, key === 'assume' ? 'assumptions' : key);
  return list?.map(({ id, claim, note, for: index }, k) => ({
    id: id ?? `assumption-${k + 1}`,
    note,
    chain: reader.chain(claim, key, k, 'claim'),
    range: reader.range(index, key, k, 'for'),
  }));
}

/** The left side of a definition, as in `N` or `V(i)`. */
export const headOf = ({ name, parameters }: Definition): string =>
  parameters.length > 0 ? `${name}(${parameters.join(', ')})` : name;

export function builtInText(name: string, place?: string): string {
  const text = BUILT_IN.get(name);
  if (text !== undefined) return text;
  throw new InputError(
    `there is no built-in reduction ${quote(name)}.${suggest(name, BUILT_IN.keys())}`,
    place,
  );
}

function readBuiltIn(name: string, place: string): WrittenReduction {
  return readReductionFile(builtInText(name, place), `reductions/${name}.yaml`);
}
