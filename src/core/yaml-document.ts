import { isScalar, LineCounter, type ParsedNode, type Scalar } from 'yaml';
import type * as z from 'zod/mini';
import { InputError, quote, suggest } from './errors.js';
import { COMMA, type Entry, parseYaml } from './yaml-tree.js';

export type Path = readonly PropertyKey[];
type CauseOf = (key: string, others: readonly string[], known: readonly string[]) => string | undefined;

/** A YAML file whose every value is read as text, so that no number is rounded, and can say where it stands. */
export class YamlDocument {
  private readonly lines = new LineCounter();
  private readonly root: Entry;
  /** For the latest value whose text differs from its source: where each of its characters is written. */
  private aligned?: { node: Scalar; offsets: number[] };

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    this.root = parseYaml(text, this.lines, (offset) => (offset === undefined ? file : this.placeOf(offset)));
  }

  /** The contents, checked against a schema whose objects are strict. `causeOf` may know better why keys are refused. */
  read<Schema extends z.ZodMiniType>(schema: Schema, causeOf?: CauseOf): z.infer<Schema> {
    const result = schema.safeParse(this.root.data, { reportInput: true });
    if (result.success) return result.data;
    throw this.explain(result.error.issues, [], schema, causeOf);
  }

  /** Where the value at `path` starts, or a character of it. */
  place(path: Path, offset: number = 0): string {
    const { key, node } = this.find(path);
    return this.placeIn(node ?? key, offset);
  }

  /** Where the last key of `path` is written. */
  keyPlace(path: Path, offset: number = 0): string {
    const { key, node } = this.find(path);
    return this.placeIn(key ?? node, offset);
  }

  private explain(
    issues: readonly z.core.$ZodIssue[],
    above: Path,
    root: z.ZodMiniType,
    causeOf?: CauseOf,
  ): InputError {
    // A mistyped key also leaves a required one missing; the typo is the cause.
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
    const path = [...above, ...issue.path];
    const what =
      path.length === 0
        ? 'the file'
        : quote(path.map((key) => (typeof key === 'number' ? key + 1 : String(key))).join('.'));
    const fail = (cause: string): InputError => new InputError(cause, this.place(path));
    if (issue.code === 'unrecognized_keys') {
      const [key, ...others] = issue.keys;
      const known = keysAt(root, path);
      const cause = this.find([...path, key]).node
        ? (causeOf?.(key, others, known) ?? `unknown key ${quote(key)}.${suggest(key, known)}`)
        : `unknown key ${quote(key)}. ${COMMA}.`;
      return new InputError(cause, this.keyPlace([...path, key]));
    }
    if (issue.input === undefined) return fail(`${what} is missing`);
    if (issue.code === 'invalid_value') return fail(`${what} must be one of: ${issue.values.join(', ')}`);
    if (issue.code === 'too_small') return fail(`${what} must not be empty`);
    if (issue.code === 'invalid_union') {
      const inner = issue.errors.find(([first]) => first.path.length > 0 || first.code !== 'invalid_type');
      return this.explain(inner ?? issue.errors[0], path, root, causeOf);
    }
    if (issue.code !== 'invalid_type') return fail(`${what} is not valid`);
    const shapes: Record<string, string> = {
      array: 'a list, written [a, b] or with one "- item" a line',
      object: 'a mapping, with one "key: value" a line',
      record: 'a mapping, with one "key: value" a line',
    };
    const single = 'a single value; YAML takes [ ] for a list and { } for a mapping';
    return fail(`${what} must be ${shapes[issue.expected] ?? single}`);
  }

  /** The deepest entry on the way to `path`. */
  private find(path: Path): Entry {
    let found = this.root;
    for (const step of path) {
      const next = found.parts?.get(step);
      if (!next) break;
      found = next;
    }
    return found;
  }

  private placeIn(node: ParsedNode | undefined, offset: number): string {
    const [start, end] = node?.range ?? [0, 0];
    if (!isScalar(node)) return this.placeOf(start);
    if (node.source.length === end - start) return this.placeOf(start + offset);
    if (this.aligned?.node !== node) this.aligned = { node, offsets: this.align(node) };
    const { offsets } = this.aligned;
    return this.placeOf(offsets[Math.min(offset, offsets.length - 1)]);
  }

  /** Quotes and folded lines part a value from its source, so its characters are matched one by one. */
  private align({ range: [start, end], type, source }: Scalar.Parsed): number[] {
    const written = this.text.slice(start, end);
    let cursor = type === 'PLAIN' ? 0 : type?.startsWith('BLOCK') ? written.indexOf('\n') + 1 : 1;
    const offsets = source.split('').map((character) => {
      const found = /\s/.test(character) ? -1 : written.indexOf(character, cursor);
      if (found < 0) return start + cursor;
      cursor = found + 1;
      return start + found;
    });
    return [...offsets, start + cursor];
  }

  private placeOf(offset: number): string {
    const { line, col } = this.lines.linePos(offset);
    return `${this.file}:${line}:${col}`;
  }
}

/** The keys that a schema allows at `path`. */
function keysAt(schema: z.core.$ZodType | undefined, path: Path): string[] {
  const def = (schema as z.core.$ZodTypes | undefined)?._zod.def;
  if (def?.type === 'optional') return keysAt(def.innerType, path);
  if (def?.type === 'union') return def.options.flatMap((option) => keysAt(option, path));
  if (def?.type === 'array') return keysAt(def.element, path.slice(1));
  if (def?.type === 'record') return keysAt(def.valueType, path.slice(1));
  if (def?.type !== 'object') return [];
  return path.length === 0 ? Object.keys(def.shape) : keysAt(def.shape[path[0] as string], path.slice(1));
}
