import { InputError, quote, suggest } from '../common/errors.js';
import { LIMITS } from '../common/limits.js';
import { type Path, YamlDocument } from '../common/yaml-document.js';
import { Rational } from '../exact/rational.js';
import type { Definition, Expr, Range } from '../formula/ast.js';
import { type Locate, parseChain, parseFormula, parseHead, parseRange } from '../formula/parse.js';
import { BUILT_IN } from './built-in.js';
import type { Family, Layout, Reduction } from './reduction.js';
import { REDUCTION_FILE, type ReductionFile } from './schema.js';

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
  const range = (source: string | undefined, ...path: Path): Range | undefined =>
    source === undefined ? undefined : parseRange(source, locate(...path));

  const base =
    written.extends === undefined ? undefined : readBuiltIn(written.extends, document.place(['extends']));
  const own = new Map<string, Definition>();
  for (const [head, body] of Object.entries(written.let ?? {})) {
    const { name, parameters } = parseHead(head, (offset) => document.keyPlace(['let', head], offset));
    if (own.has(name)) throw new InputError(`${name} is defined twice`, document.keyPlace(['let', head]));
    own.set(name, { name, parameters, body: formula(body, 'let', head)! });
  }
  const families =
    written.jobs?.map((job, k, all): Family => {
      if (all.findIndex(({ id }) => id === job.id) < k) {
        throw new InputError(`two families have the id ${quote(job.id)}`, document.place(['jobs', k, 'id']));
      }
      const [count, item, p, release, due] = (['count', 'item', 'p', 'release', 'due'] as const).map((key) =>
        formula(job[key], 'jobs', k, key),
      );
      return { id: job.id, range: range(job.for, 'jobs', k, 'for'), count, item, p: p!, release, due };
    }) ?? base?.families;
  if (!families) throw new InputError('"jobs" is missing', document.place([]));

  return {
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
      ? readLayout(written.layout, families, document.place(['layout']))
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
    notes: new Map([...(base?.notes ?? []), ...Object.entries(written.notes ?? {})]),
  };
}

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
  place: string,
): Layout {
  const {
    first = [],
    block,
    last = [],
    order = 'ascending',
  } = Array.isArray(written) ? { block: written } : written;
  const ids = families.map(({ id }) => id);
  const listed = [...first, ...block, ...last];
  for (const id of listed) {
    if (!ids.includes(id))
      throw new InputError(`the layout names ${quote(id)}, which is no family.${suggest(id, ids)}`, place);
  }
  for (const { id, range, item } of families) {
    if (listed.filter((other) => other === id).length !== 1)
      throw new InputError(`the layout must name ${quote(id)} exactly once`, place);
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
