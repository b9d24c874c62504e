/** What people write on paper or in other languages and formulas lack, each with what to write for it. */

export const IF_USAGE = 'cases are written if(a < b, c, d)';

export const ONE_COMPARISON =
  'an if takes one comparison; put one if inside another, as in if(a < b, if(b < c, p, q), q)';

export const ONE_INDEX =
  'a "for" takes one index, and there are no ranges over pairs. For i = 1..a and j = 1..b, ' +
  'write k = 1..a*b, and use ceil(k/b) for i and mod(k - 1, b) + 1 for j. On the command line, repeat --for';

export const NO_CONDITION =
  'a range takes no condition; to leave jobs out, give them a count such as if(i < 3, 1, 0)';

const NO_LOGARITHM =
  'a logarithm is seldom rational. For log2(a) rounded up, with a at most 2^64, write sum(l, 0, 63, if(2^l < a, 1, 0))';
const NOT_RATIONAL = 'its values are not rational. Write a fraction that is near enough';
const BY_CASES = 'write if(a < b, c, d)';

/** Functions by their usual names, in lower case. */
const LACKING_FUNCTIONS: readonly (readonly [RegExp, string])[] = [
  [/^(log|lg|ln|ld|lb)(_?\d+)?$/, NO_LOGARITHM],
  [/^exp$/, 'write a power of a rational base, as in 2^a'],
  [/^(sqrt|isqrt)$/, 'write a^(1/2), which only a processing time may leave irrational'],
  [/^(cbrt|root|nthroot)$/, 'write a^(1/3), which only a processing time may leave irrational'],
  [/^(pow|power|sqr|square)$/, 'write a^b'],
  [/^f?abs$/, 'write max(a, -a)'],
  [/^(sign|sgn|signum)$/, 'write if(a > 0, 1, if(a < 0, -1, 0))'],
  [/^round$/, 'write floor(a + 1/2)'],
  [/^(int|trunc|div|quot|ceiling)$/, 'write floor(a/b) or ceil(a/b)'],
  [/^(rem|modulo|remainder)$/, 'write mod(a, b)'],
  [/^frac$/, 'write a/b for a fraction, or mod(a, 1) for a fractional part'],
  [/^(fact|factorial)$/, 'write prod(l, 1, a, l)'],
  [/^(binom|binomial|choose|comb|ncr)$/, 'write prod(l, 1, b, (a - l + 1)/l)'],
  [/^gcd$/, 'write maxof(l, 1, a, if(mod(a, l) + mod(b, l) = 0, l, 1))'],
  [/^lcm$/, 'any common multiple may serve, such as a*b'],
  [/^product$/, 'write prod(variable, from, to, term)'],
  [/^(avg|mean|average)$/, 'write sum(l, 1, n, x(l))/n'],
  [/^(len|length)$/, 'the number of sizes is n'],
  [/^(ite|iif|ifelse|cases|piecewise|when|where)$/, BY_CASES],
  [/^(a|arc)?(sin|cos|tan)h?$/, NOT_RATIONAL],
  [/^(rand|random|randint)$/, 'the jobs must follow from the instance alone'],
];

/** Where a name is that of a well-known function, the sentence that says what to do without it. */
export function lackingFunction(name: string): string | undefined {
  const advice = LACKING_FUNCTIONS.find(([names]) => names.test(name.toLowerCase()))?.[1];
  return advice && `formulas have no ${name}: ${advice}`;
}

/** Signs that formulas lack. They are matched where the parser gives up. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/[[{]/y, 'use round brackets, as in x(j) or 2^(m + 1)'],
  [/(?<=\*)\*/y, 'write ^ for a power'],
  [/[²³]/y, 'write a power with ^, as in B^2'],
  [/(?<=\/)\/|[⌊⌈]|div\b/y, 'write floor(a/b) or ceil(a/b)'],
  [/%|mod\b(?!\()/y, 'write mod(a, b)'],
  [/∑/y, 'write sum(variable, from, to, term)'],
  [/∏/y, 'write prod(variable, from, to, term)'],
  [/√/y, 'write a^(1/2)'],
  [/!=|≠|(?<=<)>/y, 'there is no ≠; in an if, write = and swap the two cases'],
  [
    /&&|\|\||[∧∨]|(and|or)\b/y,
    'there is no "and" or "or"; write a claim as a chain, and put one if inside another',
  ],
  [/!/y, 'write prod(l, 1, a, l) for a factorial'],
  [/\|/y, 'write max(a, -a) for an absolute value'],
  [/[?<>≤≥]|(if|then|else|otherwise)\b|(?<=\bif\s+)./y, IF_USAGE],
  [/[\\$]/y, 'a formula is plain text, not TeX'],
];

export function habitAt(text: string, offset: number): string | undefined {
  // As in log B, where the parser has taken the function for a value.
  const [, wordBefore = ''] = /(\w+)\s+$/.exec(text.slice(0, offset).slice(-20)) ?? [];
  return (
    HABITS.find(([sign]) => {
      sign.lastIndex = offset;
      return sign.test(text);
    })?.[1] ?? lackingFunction(wordBefore)
  );
}
