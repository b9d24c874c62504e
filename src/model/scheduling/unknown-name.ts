import { InputError, quote, suggest } from '../../core/errors.js';
import { unsupportedModel } from './unsupported.js';
import { columnOf } from './usual-names.js';

/** What people call a key of an instance or a reduction, where no slip of the finger leads to its name. */
const MEANT: readonly (readonly [RegExp, string])[] = [
  [/^(b|target|capacity)$/, 'bound'],
  [/^(items|numbers|values|weights|[sax])$/, 'sizes'],
  [/^(y|k|bound|target|limit)$/, 'threshold'],
  [/^from$/, 'source'],
  [/^to$/, 'problem'],
  [/^(constants|definitions|parameters|where)$/, 'let'],
  [/^(assumptions?|requires?)$/, 'assume'],
];

const MOST_NAMED = 20;

/** `kind` is "key" or "column". Several names are all reported, so that one run shows all that is to mend. */
export function unknownName(
  kind: string,
  given: string | readonly string[],
  known: readonly string[],
): InputError {
  const names = [given].flat();
  const hintFor = (name: string): string => {
    const meant = MEANT.filter(([words]) => words.test(name.toLowerCase())).map(([, key]) => key);
    return suggest([...meant, columnOf(name)].find((field) => field && known.includes(field)) ?? name, known);
  };
  const shown = names.slice(0, MOST_NAMED);
  const lacking = shown.flatMap((name) => unsupportedModel(name) ?? []);
  const unknown = shown.filter((name) => !unsupportedModel(name));
  const more = names.length > shown.length ? ` and ${names.length - shown.length} more` : '';
  const hints = unknown.map((name) =>
    unknown.length > 1 ? hintFor(name).replace(/\?$/, () => ` for ${quote(name)}?`) : hintFor(name),
  );
  const typed = `unknown ${kind}${unknown.length > 1 ? 's' : ''} ${unknown.map(quote).join(', ')}${more}.`;
  const sentences = unknown.length > 0 ? [typed + [...new Set(hints)].sort().join('')] : [];
  return new InputError([...lacking, ...sentences].join('; '));
}

/** What papers call a value of `objective` or `shop`, with all but the letters removed. */
const CHOICES: readonly (readonly [words: RegExp, choice: string, remark?: string])[] = [
  [/^(makespan|max(imum)?completion(time)?)$/, 'cmax'],
  [/^(max(imum)?)?lateness$/, 'lmax'],
  [
    /^(σ|total|sum|of|weighted|w[ij]?)*(completion(times?)?|c[ij]?)$/,
    'total-completion',
    'It takes weights.',
  ],
  [/^(σ|total|sum|of|weighted|w[ij]?)*(tardiness|t[ij]?)$/, 'total-tardiness', 'It takes weights.'],
  [
    /^(σ|total|sum|number|of|weighted|w[ij]?)*((late|tardy)(jobs)?|u[ij]?)$/,
    'late-jobs',
    'It takes weights.',
  ],
  [/^(σ|total|sum|of|weighted|w[ij]?)*(latework|y[ij]?)$/, 'total-late-work', 'It takes weights.'],
  [/^flow(shop)?$/, 'job', 'A flow shop is a job shop whose jobs have one route.'],
  [/^jobshop$/, 'job'],
  [/^openshop$/, 'open'],
];

/** A sentence to append where a value is none of the choices, but the usual name of one. */
export function choiceHint(value: string, choices: readonly string[]): string | undefined {
  const word = value.slice(0, 60).toLowerCase().replaceAll('∑', 'σ').replace(/\P{L}/gu, '');
  const found = CHOICES.find(([words, choice]) => choices.includes(choice) && words.test(word));
  return found && ` Did you mean ${quote(found[1])}?${found[2] ? ` ${found[2]}` : ''}`;
}
