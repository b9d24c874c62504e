import { InputError, quote } from '../../core/errors.js';
import { type Objective, OBJECTIVE_RULES, OBJECTIVES } from './objectives.js';
import { lacking, unsupportedModel } from './unsupported.js';

/** A term of a time such as `a - b_j v`: absent, with one coefficient for all jobs, or with one for each. */
export type Term = 'none' | 'common' | 'own';

/** What an entry of the second field allows the jobs, or demands of them. */
export type Feature = { readonly text: string } & (
  | {
      readonly kind:
        'release' | 'deadline' | 'due' | 'common-due' | 'weight-is-time' | 'harmless' | 'unknown';
    }
  | { readonly kind: 'holes'; readonly most?: number }
  | { readonly kind: 'equal-times' | 'equal-weights'; readonly value?: bigint }
  | {
      readonly kind: 'time';
      readonly position: boolean;
      readonly start: boolean;
      /** Its constant and its slope where it is linear in one variable, `any` where no form is stated. */
      readonly form?: readonly [Term, Term] | 'any';
    }
);

/** A problem in three-field notation, as far as it is understood. */
export interface Problem {
  /** The three fields as written. */
  readonly fields: readonly string[];
  /** Missing where the first field is not understood. `fixed` is the m of `Pm`. */
  readonly environment?: { readonly kind: '1' | 'P' | 'F' | 'J' | 'O'; readonly machines?: number | 'fixed' };
  readonly features: readonly Feature[];
  /** Missing where the third field is not understood. `none` asks only whether the dates can be kept. */
  readonly goal?: { readonly objective: Objective; readonly weighted: boolean } | 'none';
}

/** One spelling for ASCII, Unicode and TeX: `\bar{d}_j` and `d̄ⱼ` both become `dbarj`. Letter case is kept. */
const plain = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\\(?:bar|overline|tilde|widetilde)\s*\{?\s*d/g, 'dbar')
    .replace(/d[\u0303-\u0305~]|~d/g, 'dbar')
    .replace(
      /\\(?:text|math|operatorname)[a-z]*|\\(?:left|right|limits|nolimits|cdot|times|quad)|\\[,;! ]/g,
      '',
    )
    .replace(/[Σ∑]|\\Sigma/g, 'sum')
    .replace(/≤|\\leq?/g, '<=')
    .replace(/≥|\\geq?/g, '>=')
    .replace(/[−–—]/g, '-')
    .replace(/[\s_{}$\\*·'′]/g, '');

/** A sweep asks about one problem for every instance. */
let latest: { text: string; problem: Problem } | undefined;

/** Reads a claimed problem. One that asks for a model that tripart lacks is refused as such. */
export function readProblem(text: string): Problem {
  if (latest?.text !== text) latest = { text, problem: read(text) };
  return latest.problem;
}

function read(text: string): Problem {
  const bars = text
    .replace(/\$|\\[()]/g, '')
    .replace(/\\(?:Vert|parallel)(?![a-z])|[‖∥]/g, '||')
    .replace(/\\(?:mid|vert)(?![a-z])|[∣│]/g, '|');
  // TeX's \| is a double bar, but in a Markdown table it is a single one.
  const fields = [bars.replaceAll('\\|', '|'), bars.replaceAll('\\|', '||'), bars.replaceAll('/', '|')]
    .map((spelling) => spelling.split('|').map((field) => field.trim()))
    .find((parts) => parts.length === 3 && parts[0] !== '');
  if (!fields || text.length > 500)
    throw new InputError(
      `the problem ${quote(text)} is not in three-field notation; write it like "1 | r_j | Lmax" or "P2 || Cmax"`,
    );
  const [machines, ...beside] = entriesOf(fields[0]);
  return {
    fields,
    environment: readEnvironment(machines ?? ''),
    features: [...beside, ...entriesOf(fields[1])].map(readFeature),
    goal: readGoal(fields[2]),
  };
}

/** Cuts at the commas and semicolons outside brackets. */
const entriesOf = (field: string): string[] =>
  field
    .split(/(?<!\\)[,;](?![^({[]*[)}\]])/)
    .map((entry) => entry.trim())
    .filter((entry) => !/^[-.o∘]?$/.test(plain(entry)));

function readEnvironment(text: string): Problem['environment'] {
  const word = plain(text).toUpperCase();
  if (/^[QR](\d*|M)$/.test(word)) throw new InputError(lacking(text, 'machines of different speeds'));
  if (/^(FF|HF|FJ|FH)S?(\d*|[CM])$/.test(word)) throw new InputError(lacking(text, 'flexible shops'));
  if (word === '1') return { kind: '1', machines: 1 };
  const [, kind, count] = /^([PFJO])\(?(\d*|[MK])\)?$/.exec(word) ?? [];
  if (!kind) return undefined;
  return {
    kind: kind as 'P',
    machines: count === '' ? undefined : /\d/.test(count) ? Number(count) : 'fixed',
  };
}

const WORDS: readonly (readonly [
  RegExp,
  'release' | 'deadline' | 'due' | 'common-due' | 'weight-is-time' | 'harmless',
])[] = [
  [/^(r[ijk]?(>=0)?|(release|ready)(date|time)?s?)$/, 'release'],
  [/^(dbar[ijk]?|d[ijk]bar|bard[ijk]?|dl[ijk]?|(hard)?deadlines?|c[ijk]<=d(bar)?[ijk]?)$/, 'deadline'],
  [/^(d[ijk]|duedates?)$/, 'due'],
  [/^(d([ijk]=d)?|commonduedate)$/, 'common-due'],
  [/^(w[ijk]=p[ijk]|p[ijk]=w[ijk])$/, 'weight-is-time'],
  [/^(rcrc|recrc|recirculation|p[ijk]{1,2}|w[ijk]|non-?(resumable|preemptive|pmtn))$/, 'harmless'],
];

function readFeature(text: string): Feature {
  const written = plain(text);
  const word = written.toLowerCase();
  if (/^D[ijk]$/.test(written)) return { text, kind: 'deadline' };
  const kind = WORDS.find(([pattern]) => pattern.test(word))?.[1];
  if (kind) return { text, kind };
  const holes =
    /^(?:(\d+|one|a)?holes?|h(\d+|[a-z]{0,2})|(?:un|non-?)?availability|down-?times?|nr(?:-?a)?|ncwin|brkdwn)$/.exec(
      word,
    );
  if (holes) {
    const count = (holes[1] ?? holes[2] ?? '').replace(/^(one|a)$/, '1');
    return { text, kind: 'holes', most: /^\d$/.test(count) ? Number(count) : undefined };
  }
  const [, letter, value] = /^([pw])[ijk,]{1,3}=(\d+|[pw])$/.exec(word) ?? [];
  if (letter)
    return {
      text,
      kind: letter === 'p' ? 'equal-times' : 'equal-weights',
      value: /\d/.test(value) ? BigInt(value) : undefined,
    };
  const refusal = unsupportedModel(word.replace(/[=(<>].*/, '').replace(/^block$/, 'blocking'), text);
  if (refusal) throw new InputError(refusal);
  return readTime(text, word) ?? { text, kind: 'unknown' };
}

/** Papers write the position as v or r, and the start as t or s_j. */
function readTime(text: string, word: string): Feature | undefined {
  const position = /^(le|ae|learning(effect)?|ag(e)?ing(effect)?|position(al|-?dependent))$/.test(word);
  const start = /^(deteriorat(ing|ion)|(start-?)?time-?dependent)$/.test(word);
  if (position || start) return { text, kind: 'time', position, start, form: 'any' };
  const [, indices, variables = '', right] =
    /^p\[?([ijk,]*[rv]?)\]?(?:\(([a-z,]+)\))?(?:=(.+))?$/.exec(word) ?? [];
  if (indices === undefined) return undefined;
  const formula = right?.replace(/alpha|beta|gamma|delta|lambda|[α-ω]/g, 'a').replace(/s[ij]?/g, 't');
  const all = `${indices}${variables.replace('s', 't')}${formula ?? ''}`;
  const uses = { position: /[rv]/.test(all), start: /t/.test(all) };
  if (!uses.position && !uses.start) return undefined;
  return {
    text,
    kind: 'time',
    ...uses,
    form: formula === undefined ? 'any' : uses.position && uses.start ? undefined : linearForm(formula),
  };
}

function linearForm(formula: string): [Term, Term] | undefined {
  const form: [Term, Term] = ['none', 'none'];
  for (const term of formula.split(/[+-]/)) {
    const [, letter, index, variable] = /^([a-hp])([ij]{0,2})([rvt])?$/.exec(term) ?? [];
    if (!letter || form[variable ? 1 : 0] !== 'none') return undefined;
    form[variable ? 1 : 0] = index ? 'own' : 'common';
  }
  return form;
}

function readGoal(text: string): Problem['goal'] {
  const word = plain(text).toLowerCase().replace(/<=.*/, '');
  if (/^(-*|\.|feas(ible|ibility)?)$/.test(word)) return 'none';
  const symbol = word
    .replace(/^sum(?:[ijk](?:=1\^n)?)?\(?(w?)[ijk]?([a-z])[ijk]?\)?$/, 'sum$1$2')
    .replace(/^makespan$/, 'cmax')
    .replace(/^max([cl])[ijk]$/, '$1max');
  for (const objective of OBJECTIVES) {
    const spelled = OBJECTIVE_RULES[objective].symbols.map((name) => plain(name).toLowerCase());
    if (spelled.includes(symbol)) return { objective, weighted: spelled[0] !== symbol };
  }
  const refusal = unsupportedModel(
    /(^|sum|[(+wa-dijα-ω])e([ijk]|max|\+|$)/.test(word) ? 'earliness' : word,
    text,
  );
  if (refusal) throw new InputError(refusal);
  return undefined;
}
