import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { Text } from '@codemirror/state';
import { FUNCTIONS } from './functions.js';
import { keysUnder } from './keys.js';

/** The indentation with any dash, and the key or as much of it as is typed. */
const LINE = /^( *(?:- +)?)([\w-]*)(: *([\w-]*))?/;

/** The keys whose values are formulas, beside all those under `let`. */
const FORMULA_KEYS = /^(p|count|item|for|release|due|deadline|weight|machines?|threshold|claim|assume)$/;

/** Offers the keys that fit where a key is typed, the values of a key that has few, and the functions of formulas. */
export function complete(context: CompletionContext): CompletionResult | null {
  return completeFunction(context) ?? completeKey(context);
}

/** Only when asked, since a name such as `i` or `m` is the start of a function too. */
function completeFunction({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const [, indent, key, value] =
    /^( *(?:- +)?)([^:#]+): (.*)$/.exec(line.text.slice(0, pos - line.from)) ?? [];
  if (!explicit || key === undefined) return null;
  if (!FORMULA_KEYS.test(key) && pathAbove(state.doc, line.number, indent.length)[0] !== 'let') return null;
  const [typed] = /\w*$/.exec(value)!;
  return {
    from: pos - typed.length,
    options: FUNCTIONS.map(({ name, usage, about }) => ({
      label: name,
      detail: usage,
      info: about,
      apply: `${name}(`,
    })),
  };
}

/** The keys that a line with this indentation stands under. */
function pathAbove(doc: Text, lineNumber: number, indent: number): string[] {
  const path: string[] = [];
  for (let number = lineNumber - 1, depth = indent; number > 0 && depth > 0; number--) {
    const [, above, name, isKey] = LINE.exec(doc.line(number).text)!;
    if (!isKey || above.length >= depth) continue;
    path.unshift(name);
    depth = above.length;
  }
  return path;
}

function completeKey({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const before = line.text.slice(0, pos - line.from);
  const [matched, indent, key, colon, value] = LINE.exec(before)!;
  if (matched !== before || colon === ':' || (!key && !explicit)) return null;

  const keys = keysUnder(pathAbove(state.doc, line.number, indent.length));
  if (colon) {
    const choices = keys.find(({ name }) => name === key)?.choices ?? [];
    return { from: pos - value.length, options: choices.map((label) => ({ label })) };
  }
  const hasColon = line.text[before.length] === ':';
  return {
    from: pos - key.length,
    options: keys.map(({ name, about }) => ({
      label: name,
      info: about,
      apply: hasColon ? name : `${name}: `,
    })),
  };
}
