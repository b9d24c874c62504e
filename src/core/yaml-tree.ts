import {
  isAlias,
  isCollection,
  isMap,
  isPair,
  isScalar,
  Lexer,
  type LineCounter,
  parseDocument,
  type ParsedNode,
  type Scalar,
} from 'yaml';
import { InputError, quote } from './errors.js';

/** The parser keeps an object for each token and for each error, and aliases can stand for far more than a file holds. */
const YAML_LIMITS = { tokens: 40_000, depth: 50, aliasCharacters: 100_000 } as const;

/** A value, where it is written, and the same for its parts. */
export interface Entry {
  readonly data: unknown;
  readonly key?: ParsedNode;
  readonly node?: ParsedNode;
  readonly parts?: ReadonlyMap<PropertyKey, Entry>;
}

/** The parser's errors that authors meet, in their terms. */
const CAUSES: Readonly<Record<string, string>> = {
  RESOURCE_EXHAUSTION: `it is nested too deeply; the limit is ${YAML_LIMITS.depth} levels`,
  MULTIPLE_DOCS: 'a second document starts here, but the file must hold one',
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation here, or put quotes around a value that holds ": "',
  MULTILINE_IMPLICIT_KEY: 'a key needs a colon and then a space, as in "N: m*B"',
};

export const COMMA = 'Inside { } or [ ] a comma ends a value, so put quotes around a value that holds one';

/** In a collection on one line, the value that a comma cut short: it opens a bracket that a later piece closes. */
function cutByComma(node: ParsedNode): Scalar.Parsed | undefined {
  if (!isCollection(node) || !node.flow) return undefined;
  const pieces = node.items
    .flatMap((item) => (isPair(item) ? [item.key, item.value] : [item]))
    .filter((piece): piece is Scalar.Parsed => isScalar(piece) && piece.type === 'PLAIN');
  const open = pieces.map(({ source }) => source.split('(').length - source.split(')').length);
  const first = open.findIndex((count) => count > 0);
  return open.findLastIndex((count) => count < 0) > first ? pieces[first] : undefined;
}

/** Parses YAML with every value as text. `placeOf` names an offset, once `lines` has seen it. */
export function parseYaml(text: string, lines: LineCounter, placeOf: (offset?: number) => string): Entry {
  let tokens = 0;
  for (const token of new Lexer().lex(text)) {
    // Control characters are the lexer's own marks.
    if (/[^\s\p{Cc}]/u.test(token) && ++tokens > YAML_LIMITS.tokens)
      throw new InputError(
        `it holds more than ${YAML_LIMITS.tokens} YAML tokens, which is the limit`,
        placeOf(),
      );
  }
  const document = parseDocument(text, {
    schema: 'failsafe',
    lineCounter: lines,
    prettyErrors: false,
    logLevel: 'error',
    // The parser's own check takes quadratic time and does not name the key.
    uniqueKeys: false,
  });
  const [error] = document.errors;
  if (error)
    throw new InputError(`not valid YAML: ${CAUSES[error.code] ?? error.message}`, placeOf(error.pos[0]));
  if (!document.contents) throw new InputError('the file is empty', placeOf(0));

  const anchors = new Map<string, { entry: Entry; size: number }>();
  let size = 0;
  let aliased = 0;
  const read = (node: ParsedNode | null, depth: number): Entry => {
    if (!node) return { data: '' };
    const fail = (cause: string, where: ParsedNode = node): never => {
      throw new InputError(cause, placeOf(where.range[0]));
    };
    if (isAlias(node)) {
      const target =
        anchors.get(node.source) ??
        fail(`in YAML ${quote(`*${node.source}`)} is an alias, but no value before it has that anchor`);
      size += target.size;
      aliased += target.size;
      if (aliased > YAML_LIMITS.aliasCharacters)
        fail(`aliases stand for more than ${YAML_LIMITS.aliasCharacters} characters, which is the limit`);
      return target.entry;
    }
    if (depth > YAML_LIMITS.depth) fail(`not valid YAML: ${CAUSES.RESOURCE_EXHAUSTION}`);
    if (node.tag && node.tag !== 'tag:yaml.org,2002:str')
      fail('YAML tags have no meaning here; remove the tag');
    const cut = cutByComma(node);
    if (cut) fail(`the value stops at ${quote(cut.source)}. ${COMMA}`, cut);
    const before = size++;
    const parts = new Map<PropertyKey, Entry>();
    let data: unknown;
    if (isScalar(node)) {
      data = node.value;
      // Every node counts for one character at least, or aliases of empty values would be free.
      size += Math.max(0, node.source.length - 1);
    } else if (isMap(node)) {
      for (const { key, value } of node.items) {
        const name = read(key, depth + 1).data;
        if (typeof name !== 'string' || name === '__proto__') return fail('this cannot be a key', key);
        if (parts.has(name)) fail(`the key ${quote(name)} is given twice`, key);
        parts.set(name, { ...read(value, depth + 1), key });
      }
      data = Object.fromEntries([...parts].map(([name, part]) => [name, part.data]));
    } else {
      node.items.forEach((item, k) => parts.set(k, read(item, depth + 1)));
      data = [...parts.values()].map((part) => part.data);
    }
    const entry = { data, node, parts };
    if (node.anchor) anchors.set(node.anchor, { entry, size: size - before });
    return entry;
  };
  return read(document.contents, 0);
}
