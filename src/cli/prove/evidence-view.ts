import type { LinkJson, ProofCase } from '../../prove/proofs/report-json.js';

const WIDTH = 100;

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const bracketed = (formula: string): string => (/^[\p{L}\d_]+$/u.test(formula) ? formula : `(${formula})`);

/** `m = 2, B = 3: the sides are 4 and 9`, or undefined without a counterexample. */
export function counterexampleLine({ counterexample }: LinkJson): string | undefined {
  if (!counterexample) return undefined;
  const { values, left, right } = counterexample;
  const point = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  return `${point.join(', ')}: ${left === right ? `both sides are ${left}` : `the sides are ${left} and ${right}`}`;
}

/** The evidence for a link's status, as lines for people. */
export function evidenceLines(link: LinkJson): string[] {
  const { certificate, counterexample, reason } = link;
  if (counterexample) {
    const { hasInstance, sizes, bound } = counterexample;
    const instance = sizes
      ? [`A valid instance with these values: --sizes ${sizes.join()}${bound ? ` --bound ${bound}` : ''}`]
      : [];
    return [
      `False at ${counterexampleLine(link)}.`,
      ...(hasInstance ? instance : ['No valid instance has this B.']),
    ];
  }
  if (!certificate) return [`Left open: ${reason}.`];
  const { definitions, cases, conditions } = certificate;
  const measured = Object.entries(definitions).map(([head, body]) => `${head} = ${body}`);
  const needed = new Map(conditions.map((part) => [`${part.about} ${part.difference}`, conditionLine(part)]));
  return [
    ...(certificate.statement === link.statement ? [] : [`It follows from: ${certificate.statement}`]),
    ...(measured.length > 0 ? ['Measured from the jobs and the layout:', ...indented(measured)] : []),
    ...cases.flatMap((part) =>
      part.when.length > 0
        ? [`Case ${part.when.join(', ')}:`, ...indented(caseLines(part))]
        : caseLines(part),
    ),
    ...(conditions.length > 0 ? ['Conditions for reading the formulas, proved the same way:'] : []),
    ...indented([...needed.values()]),
  ];
}

function conditionLine({ about, difference, relation, substitution }: ProofCase & { about: string }): string {
  const facts = Object.values(substitution).map((value) => `${value} >= 0`);
  return `${about}: ${difference} ${relation} 0${facts.length > 0 ? `, from ${facts.join(', ')}` : ''}`;
}

function slackLines(substitution: ProofCase['substitution']): string[] {
  const slacks = Object.entries(substitution).map(([name, value]) => `${name} = ${value}`);
  if (slacks.length === 0) return [];
  const line = `With ${slacks.join(', ')}, ${slacks.length > 1 ? 'each' : 'which is'} at least 0,`;
  return line.length <= WIDTH ? [line] : ['With', ...indented(slacks), 'each at least 0,'];
}

function caseLines({
  difference,
  relation,
  denominator,
  substitution,
  multiplier,
  polynomial,
}: ProofCase): string[] {
  if (relation === '=') return [`${difference} expands to 0.`];
  const given = slackLines(substitution);
  if (multiplier === '0')
    return [...given, `  0 = ${polynomial}`, 'The right side is positive, so this case is empty.'];
  const factors = [multiplier, denominator].filter((factor) => factor !== '1');
  const product = factors.length > 0 ? [...factors, difference].map(bracketed).join(' * ') : difference;
  const why =
    relation === '>'
      ? 'No coefficient is negative and the constant term is positive'
      : 'No coefficient is negative';
  return [...given, `  ${product}`, ...wrapped(polynomial), `${why}, so the difference is ${relation} 0.`];
}

/** Breaks a polynomial between its terms. */
function wrapped(polynomial: string): string[] {
  const [first, ...terms] = polynomial.split(' + ');
  const lines = [`    = ${first}`];
  for (const term of terms) {
    if (lines.at(-1)!.length + term.length > WIDTH) lines.push('     ');
    lines[lines.length - 1] += ` + ${term}`;
  }
  return lines;
}
