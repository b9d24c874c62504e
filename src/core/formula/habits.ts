/** Signs that formulas lack, each with what to write for it. They are matched where the parser gives up. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/[[{]/y, 'use round brackets, as in x(j) or 2^(m + 1)'],
  [/(?<=\*)\*/y, 'write ^ for a power'],
  [/[²³]/y, 'write a power with ^, as in B^2'],
  [/(?<=\/)\/|[⌊⌈]|div\b/y, 'write floor(a/b) or ceil(a/b)'],
  [/%|mod\b(?!\()/y, 'write mod(a, b)'],
  [/∑/y, 'write sum(variable, from, to, term)'],
  [/∏/y, 'write prod(variable, from, to, term)'],
  [/[\\$]/y, 'a formula is plain text, not TeX'],
];

export function habitAt(text: string, offset: number): string | undefined {
  return HABITS.find(([sign]) => {
    sign.lastIndex = offset;
    return sign.test(text);
  })?.[1];
}
