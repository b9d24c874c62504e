import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, type Node, parseDocument } from 'yaml';
import type * as z from 'zod/mini';
import { InputError, quote, suggest } from './errors.js';

export type Path = readonly PropertyKey[];

/** Aliases may stand for this many nodes in all; a file that multiplies them is refused. */
const ALIAS_LIMIT = 100;

/** A YAML file whose every value is read as text, so that no number is rounded, and can say where it stands. */
export class YamlDocument {
  private readonly lines = new LineCounter();
  private readonly document: ReturnType<typeof parseDocument>;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    this.document = parseDocument(text, {
      schema: 'failsafe',
      lineCounter: this.lines,
      prettyErrors: false,
      logLevel: 'error',
    });
    const [error] = this.document.errors;
    if (!error) return;
    const cause = error.code === 'RESOURCE_EXHAUSTION' ? 'it is nested too deeply' : error.message;
    throw new InputError(`not valid YAML: ${cause}`, this.placeOf(error.pos[0]));
  }

  /** The contents, checked against a schema whose objects are strict. */
  read<Schema extends z.ZodMiniType>(schema: Schema): z.infer<Schema> {
    let contents: unknown;
    try {
      contents = this.document.toJS({ maxAliasCount: ALIAS_LIMIT });
    } catch (error) {
      throw new InputError(
        `its aliases or nesting cannot be expanded (${(error as Error).message})`,
        this.file,
      );
    }
    const result = schema.safeParse(contents, { reportInput: true });
    if (result.success) return result.data;
    throw this.explain(result.error.issues, [], schema);
  }

  /** Where the value at `path` starts, or a character of it. */
  place(path: Path, offset: number = 0): string {
    return this.placeIn(this.find(path).value, offset);
  }

  /** Where the last key of `path` is written. */
  keyPlace(path: Path, offset: number = 0): string {
    const { key, value } = this.find(path);
    return this.placeIn(key ?? value, offset);
  }

  private explain(issues: readonly z.core.$ZodIssue[], above: Path, root: z.ZodMiniType): InputError {
    // A mistyped key also leaves a required one missing; the typo is the cause.
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
    const path = [...above, ...issue.path];
    const what =
      path.length === 0
        ? 'the file'
        : quote(path.map((key) => (typeof key === 'number' ? key + 1 : String(key))).join('.'));
    const fail = (cause: string): InputError => new InputError(cause, this.place(path));
    if (issue.code === 'unrecognized_keys') {
      const [key] = issue.keys;
      return new InputError(
        `unknown key ${quote(key)}.${suggest(key, keysAt(root, path))}`,
        this.keyPlace([...path, key]),
      );
    }
    if (issue.input === undefined) return fail(`${what} is missing`);
    if (issue.code === 'invalid_value') return fail(`${what} must be one of: ${issue.values.join(', ')}`);
    if (issue.code === 'too_small') return fail(`${what} must not be empty`);
    if (issue.code === 'invalid_union') {
      const inner = issue.errors.find(([first]) => first.path.length > 0 || first.code !== 'invalid_type');
      return this.explain(inner ?? issue.errors[0], path, root);
    }
    if (issue.code !== 'invalid_type') return fail(`${what} is not valid`);
    const shapes: Record<string, string> = {
      array: 'a list',
      object: 'a mapping of keys to values',
      record: 'a mapping of keys to values',
    };
    return fail(`${what} must be ${shapes[issue.expected] ?? 'a single value'}`);
  }

  /** The deepest node on the way to `path`. */
  private find(path: Path): { key?: Node; value?: Node } {
    let found: { key?: Node; value?: Node } = { value: this.document.contents ?? undefined };
    for (const step of path) {
      const node = isAlias(found.value) ? found.value.resolve(this.document) : found.value;
      const pair = isMap(node)
        ? node.items.find(({ key }) => isScalar(key) && key.value === step)
        : undefined;
      const value = isSeq(node) ? node.items[step as number] : (pair?.value ?? pair?.key);
      if (!isNode(value)) break;
      found = { key: pair?.key as Node | undefined, value };
    }
    return found;
  }

  /** Quotes and folded lines part a value from its source, so its characters are matched one by one. */
  private placeIn(node: Node | undefined, offset: number): string {
    const [start, end] = node?.range ?? [0, 0];
    if (!isScalar(node) || typeof node.value !== 'string') return this.placeOf(start);
    if (node.value.length === end - start) return this.placeOf(start + offset);
    let cursor = node.type === 'PLAIN' ? start : start + 1;
    for (const character of node.value.slice(0, offset).replace(/\s/g, '')) {
      cursor = Math.max(cursor, this.text.indexOf(character, cursor) + 1);
    }
    while (offset < node.value.trimEnd().length && cursor < end && /\s/.test(this.text[cursor])) cursor++;
    return this.placeOf(Math.min(cursor, end));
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
