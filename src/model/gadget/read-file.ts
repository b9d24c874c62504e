import { at, InputError, quote, suggest } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { stemOf } from '../../core/paths.js';
import { YamlDocument } from '../../core/yaml-document.js';
import { Rational } from '../../core/exact/rational.js';
import type { Definition } from '../../core/formula/ast.js';
import { parseHead } from '../../core/formula/parse.js';
import { SHOPS } from '../scheduling/jobs.js';
import { readProblem } from '../scheduling/notation-read.js';
import { OBJECTIVES } from '../scheduling/objectives.js';
import { choiceHint, unknownName } from '../scheduling/unknown-name.js';
import { unsupportedModel } from '../scheduling/unsupported.js';
import { DEFAULT_SOURCE, findSource, SOURCE_NAMES } from '../sources/index.js';
import { BUILT_IN } from './built-in.js';
import { checkMeaning, nameIn } from './check-file.js';
import { FileReader } from './file-reader.js';
import { readFamilies } from './read-jobs.js';
import { readLayout, readReading } from './read-witness.js';
import { hasTriples, type OwnClaim, type Reduction } from './reduction.js';
import { REDUCTION_FILE, type ReductionFile } from './schema.js';
import { STORY_KEYS } from './story.js';
import { warningsOf } from './warnings.js';

type Written = Omit<Reduction, 'source'>;

/** Parses a reduction file and merges it over what it extends. Names in formulas are checked later, after `--set`. */
export function readReductionFile(text: string, file: string): Written {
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
  const choice = <T extends string>(
    key: 'source' | 'objective' | 'shop',
    choices: readonly T[],
  ): T | undefined => {
    const plain = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '');
    const word = written[key];
    const found = choices.find((name) => word !== undefined && plain(name) === plain(word));
    if (found || word === undefined) return found;
    const hint = choiceHint(word, choices);
    throw new InputError(
      unsupportedModel(word) ?? `"${key}" must be one of: ${choices.join(', ')}${hint ? `.${hint}` : ''}`,
      document.place([key]),
    );
  };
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
  // What a base says about its jobs does not hold of other jobs, or of other witnesses.
  const same = base && !written.jobs && hasTriples(base.from) === hasTriples(from) ? base : undefined;
  const retargeted = (['objective', 'mirror', 'machines', 'shop'] as const).some((key) => key in written);
  const notes = new Map(Object.entries(written.notes ?? {}).map(([key, note]) => [nameIn(key), note]));
  const told = (key: string): string | undefined => {
    const note = families.some(({ id }) => id === key) ? undefined : notes.get(key);
    if (note !== undefined) notes.delete(key);
    return note;
  };
  const story = { yes: told(STORY_KEYS.yes) ?? same?.story.yes, no: told(STORY_KEYS.no) ?? same?.story.no };

  const reduction: Written = {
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
    mirror: written.mirror === undefined ? (base?.mirror ?? false) : written.mirror === 'true',
    definitions,
    layout: written.layout ? readLayout(written.layout, model, reader) : same?.layout,
    reading: written['read-back'] ? readReading(written['read-back'], model, reader) : same?.reading,
    claims: readClaims(written, 'claims', reader) ?? base?.claims ?? [],
    notes: new Map([...(base?.notes ?? []), ...notes]),
    story,
    warnings: [],
  };
  const { problem } = written;
  if (problem !== undefined) at(document.place(['problem']), () => readProblem(problem));
  checkMeaning(reduction, written, base, document);
  return { ...reduction, warnings: warningsOf(reduction, written, document) };
}

function readDefinitions(
  written: ReductionFile,
  base: Written | undefined,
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

function readBuiltIn(name: string, place: string): Written {
  return readReductionFile(builtInText(name, place), `reductions/${name}.yaml`);
}
