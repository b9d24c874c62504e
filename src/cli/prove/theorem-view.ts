import { counted } from '../../core/exact/display.js';
import { MISMATCH_NAMES, whatIsWrong } from '../../decide/verify/mismatch.js';
import { type ConditionJson, type Parameter, proofLines } from '../../prove/theorem/argument.js';
import { breaksTheorem } from '../../prove/theorem/refute.js';
import type { TheoremJson } from '../../prove/theorem/report.js';
import { colour, safe, table } from '../terminal.js';
import { listed } from '../views/listed.js';

const STATUS = { proved: colour.green, refuted: colour.red, open: colour.yellow };
const VALUE_WIDTH = 100;
const MOST_SIZES = 30;

const sentence = (text: string): string => `${text[0].toUpperCase()}${safe(text.slice(1))}.`;

export function theoremText(report: TheoremJson, replay: string | undefined, verbose: boolean): string {
  const { proof, answersAgree, conclusion } = report;
  const paragraphs = [
    opening(report),
    names(report, verbose),
    proof.length > 0
      ? [answersAgree ? 'Proof.' : 'The argument, as far as it goes.', ...proofLines(proof).map(safe)]
      : [],
    conditionLines(report, verbose),
    obstacle(report),
    counterexampleLines(report, replay),
    conclusion ? [safe(conclusion)] : [],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

/** The verdict and the claim. A file whose only fault lies beside its jobs is not called refuted, since its claim may be true. */
function opening({ reduction, status, refutes, answersAgree, statement, example }: TheoremJson): string[] {
  const name = colour.bold(safe(reduction));
  const claim = `${answersAgree ? 'Theorem' : 'Claim'}. ${safe(statement)}`;
  if (!refutes) {
    const met = example ? [`The assumptions can be met: ${instanceText(example)}.`] : [];
    return [`${name}: ${STATUS[status](status)}`, claim, ...met];
  }
  if (breaksTheorem(refutes))
    return [`${name}: ${colour.red(status)}`, sentence(whatIsWrong(refutes)), claim];
  return [
    `${name}: ${colour.red(whatIsWrong(refutes))}`,
    answersAgree
      ? 'The jobs are right: the answers agree on every instance.'
      : 'No instance was found on which the answers differ, so the claim stays open.',
    claim,
  ];
}

const instanceText = ({ m, bound, sizes }: NonNullable<TheoremJson['example']>): string =>
  `${m ? `m = ${m}, ` : ''}B = ${bound}, sizes ${listed(sizes, MOST_SIZES)}`;

const shortened = (text: string, verbose: boolean): string =>
  safe(verbose || text.length <= VALUE_WIDTH ? text : `${text.slice(0, VALUE_WIDTH - 3)}...`);

/** The theorem that was tried, and what its names are in this gadget. */
function names({ shape, families = {}, steps, parameters }: TheoremJson, verbose: boolean): string[] {
  if (parameters.length === 0) return steps.map(safe);
  const equation = ({ written, value = 'no polynomial' }: Parameter): string => {
    if (!written) return value;
    return verbose || written.length + value.length < VALUE_WIDTH ? `${written} = ${value}` : written;
  };
  const roles = Object.entries(families).map(([role, id]) => `${role} ${safe(id)}`);
  const rows = parameters.flatMap((parameter) => [
    [parameter.name, `= ${shortened(equation(parameter), verbose)}`],
    ['', colour.dim(`  ${parameter.meaning}`)],
  ]);
  return [
    ...steps.map(safe),
    `The ${shape} theorem, with the ${roles.join(' and the ')}:`,
    table(undefined, rows),
  ];
}

function conditionLines({ conditions, parameters }: TheoremJson, verbose: boolean): string[] {
  if (conditions.length === 0 || (parameters.length === 0 && !verbose)) return [];
  const shown = conditions.filter(({ kind, status }) => verbose || kind === 'bound' || status !== 'proved');
  const hidden = conditions.length - shown.length;
  const rows = shown.flatMap((condition) => [
    [STATUS[condition.status](condition.status), sentence(condition.purpose)],
    ...[safe(condition.statement), ...evidence(condition, verbose)].map((line) => ['', `  ${line}`]),
  ]);
  return [
    'Its conditions. The room of each is its larger side less its smaller:',
    table(undefined, rows),
    ...(hidden > 0
      ? [`${counted(hidden, 'further condition')} on the form of the jobs: proved; --verbose lists them.`]
      : []),
  ];
}

function evidence({ room, counterexample, reason }: ConditionJson, verbose: boolean): string[] {
  if (counterexample) {
    const point = Object.entries(counterexample.values).map((pair) => pair.join(' = '));
    return [`false at ${point.join(', ')}: the sides are ${counterexample.left} and ${counterexample.right}`];
  }
  if (reason) return [safe(reason)];
  return room ? [`room: ${shortened(room, verbose)}`] : [];
}

function obstacle({ status, reason, agreed }: TheoremJson): string[] {
  const tried = status === 'open' && agreed > 0;
  return [
    ...(reason ? [sentence(reason)] : []),
    ...(tried ? [`No counterexample was found: ${counted(agreed, 'instance')} agreed.`] : []),
  ];
}

function counterexampleLines({ counterexample }: TheoremJson, replay: string | undefined): string[] {
  if (!counterexample) return [];
  const { kind, message } = counterexample.mismatch;
  return [
    `${breaksTheorem(kind) ? 'Counterexample' : 'It shows on'}: ${instanceText(counterexample)}`,
    sentence(`${MISMATCH_NAMES[kind]}: ${message}`),
    `  ${replay}`,
  ];
}
