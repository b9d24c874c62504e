import { InputError, quote, suggest } from '../common/errors.js';
import { LIMITS } from '../common/limits.js';
import { type Path, YamlDocument } from '../common/yaml-document.js';
import { Rational } from '../exact/rational.js';
import { BUILT_IN_FUNCTIONS, type Definition, type Expr, type Range } from '../formula/ast.js';
import { type Locate, parseChain, parseFormula, parseHead, parseRange } from '../formula/parse.js';
import { BUILT_IN } from './built-in.js';
import { checkMeaning, nameIn } from './check-file.js';
import { type Family, INSTANCE_NAMES, type Layout, type Reduction } from './reduction.js';
import { REDUCTION_FILE, type ReductionFile } from './schema.js';

const RESERVED = [...Object.keys(INSTANCE_NAMES), ...BUILT_IN_FUNCTIONS, 'sum', 'v'];

/** Parses a reduction file and merges it over what it extends. Names in formulas are checked later, after `--set`. */
export function readReductionFile(text: string, file: string): Omit<Reduction, 'source'> {
  if (text.length > LIMITS.reductionLength) {
    throw new InputError(
      `it has ${text.length} characters; the limit for a reduction file is ${LIMITS.reductionLength}`,
      file,
    );
  }
  const document = new YamlDocument(text, file);
  const written = document.read(REDUCTION_FILE);
  const locate =
    (...path: Path): Locate =>
    (offset) =>
      document.place(path, offset);
  const formula = (source: string | undefined, ...path: Path): Expr | undefined =>
    source === undefined ? undefined : parseFormula(source, locate(...path));
  const range = (source: string | undefined, ...path: Path): Range | undefined => {
    const parsed = source === undefined ? undefined : parseRange(source, locate(...path));
    if (!parsed || !RESERVED.includes(parsed.variable)) return parsed;
    throw new InputError(
      `the name ${parsed.variable} is taken, so it cannot be an index`,
      document.place(path),
    );
  };
  for (const key of ['jobs', 'claims'] as const) {
    const ids = new Set<string>();
    written[key]?.forEach(({ id }, k) => {
      if (ids.size < ids.add(id).size) return;
      const what = key === 'jobs' ? 'families' : key;
      throw new InputError(`two ${what} have the id ${quote(id)}`, document.place([key, k, 'id']));
    });
  }

  const base =
    written.extends === undefined ? undefined : readBuiltIn(written.extends, document.place(['extends']));
  const own = new Map<string, Definition>();
  for (const [head, body] of Object.entries(written.let ?? {})) {
    const { name, parameters } = parseHead(head, (offset) => document.keyPlace(['let', head], offset));
    const place = document.keyPlace(['let', head]);
    const replaced = base?.definitions.get(name);
    if (own.has(name)) throw new InputError(`${name} is defined twice`, place);
    if (RESERVED.includes(name))
      throw new InputError(`the name ${name} is taken: formulas already know it`, place);
    if (new Set(parameters).size < parameters.length)
      throw new InputError(`${name} repeats a parameter`, place);
    if (replaced && replaced.parameters.length !== parameters.length)
      throw new InputError(`${written.extends} defines ${headOf(replaced)}, so write it that way`, place);
    own.set(name, { name, parameters, body: formula(body, 'let', head)! });
  }
  const families =
    written.jobs?.map((job, k): Family => {
      const [count, item, p, release, due] = (['count', 'item', 'p', 'release', 'due'] as const).map((key) =>
        formula(job[key], 'jobs', k, key),
      );
      return { id: job.id, range: range(job.for, 'jobs', k, 'for'), count, item, p: p!, release, due };
    }) ?? base?.families;
  if (!families) throw new InputError('"jobs" is missing', document.place([]));

  const reduction: Omit<Reduction, 'source'> = {
    name: written.name ?? file.replace(/^.*[\\/]/, '').replace(/\.\w+$/, ''),
    title: written.title,
    base: base && (base.base ?? base.name),
    objective: written.objective ?? base?.objective ?? 'lmax',
    threshold: formula(written.threshold, 'threshold') ??
      base?.threshold ?? { kind: 'number', value: Rational.ZERO, at: file },
    mirror: written.mirror === undefined ? (base?.mirror ?? false) : written.mirror === 'true',
    definitions: new Map([...(base?.definitions ?? []), ...own]),
    families,
    layout: written.layout
      ? readLayout(written.layout, families, document)
      : written.jobs
        ? undefined
        : base?.layout,
    claims:
      written.claims?.map(({ id, claim, note, for: index }, k) => ({
        id,
        note,
        chain: parseChain(claim, locate('claims', k, 'claim')),
        range: range(index, 'claims', k, 'for'),
      })) ??
      base?.claims ??
      [],
    notes: new Map([
      ...(base?.notes ?? []),
      ...Object.entries(written.notes ?? {}).map(([key, note]) => [nameIn(key), note] as const),
    ]),
  };
  checkMeaning(reduction, written, base, document);
  return reduction;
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

function readBuiltIn(name: string, place: string): Omit<Reduction, 'source'> {
  return readReductionFile(builtInText(name, place), `reductions/${name}.yaml`);
}

function readLayout(
  written: NonNullable<ReductionFile['layout']>,
  families: readonly Family[],
  document: YamlDocument,
): Layout {
  const {
    first = [],
    block,
    last = [],
    order = 'ascending',
  } = Array.isArray(written) ? { block: written } : written;
  const ids = new Set(families.map(({ id }) => id));
  const places = new Map<string, string>();
  for (const [part, listed] of Object.entries({ first, block, last })) {
    listed.forEach((id, k) => {
      const place = document.place(Array.isArray(written) ? ['layout', k] : ['layout', part, k]);
      if (!ids.has(id))
        throw new InputError(`the layout names ${quote(id)}, which is no family.${suggest(id, ids)}`, place);
      if (places.has(id)) throw new InputError(`the layout names ${quote(id)} twice`, place);
      places.set(id, place);
    });
  }
  for (const { id, range, item } of families) {
    const place = places.get(id);
    if (!place) throw new InputError(`the layout leaves out ${quote(id)}`, document.place(['layout']));
    if (item && !block.includes(id))
      throw new InputError(`${quote(id)} stands for sizes, so it belongs in "block"`, place);
    if (!item && !range && block.includes(id)) {
      throw new InputError(
        `${quote(id)} has no index to tell its block; list it under "first" or "last"`,
        place,
      );
    }
  }
  return { first, block, last, order };
}
