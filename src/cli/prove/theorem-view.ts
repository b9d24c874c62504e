import { counted } from '../../core/exact/display.js';
import type { ConditionJson } from '../../prove/theorem/argument.js';
import type { TheoremJson } from '../../prove/theorem/report.js';
import { MISMATCH_NAMES } from '../../decide/verify/mismatch.js';
import { colour, safe, table } from '../terminal.js';
import { listed } from '../views/listed.js';

const STATUS = { proved: colour.green, refuted: colour.red, open: colour.yellow };
const VALUE_WIDTH = 100;
const MOST_SIZES = 30;

const sentence = (text: string): string => `${text[0].toUpperCase()}${safe(text.slice(1))}.`;

export function theoremText(report: TheoremJson, replay: string | undefined, verbose: boolean): string {
  const { reduction, status, statement, reason, counterexample, agreed, conclusion } = report;
  const lines = [
    `${colour.bold(safe(reduction))}: ${STATUS[status](status)}`,
    `${status === 'proved' ? 'Theorem' : 'Claim'}. ${safe(statement)}`,
  ];
  if (report.parameters.length > 0 || (verbose && report.shape)) lines.push('', ...argument(report, verbose));
  if (reason) lines.push('', sentence(reason));
  if (status === 'open' && agreed > 0)
    lines.push(`No counterexample was found: ${counted(agreed, 'instance')} agreed.`);
  if (counterexample) {
    const { m, bound, sizes, mismatch } = counterexample;
    lines.push(
      '',
      `Counterexample: ${m ? `m = ${m}, ` : ''}B = ${bound}, sizes ${listed(sizes, MOST_SIZES)}`,
      sentence(`${MISMATCH_NAMES[mismatch.kind]}: ${mismatch.message}`),
      `  ${replay}`,
    );
  }
  if (conclusion) lines.push('', safe(conclusion));
  return lines.join('\n');
}

function argument(
  { shape, families, steps, parameters, conditions }: TheoremJson,
  verbose: boolean,
): string[] {
  const short = (text: string): string =>
    safe(verbose || text.length <= VALUE_WIDTH ? text : `${text.slice(0, VALUE_WIDTH - 3)}...`);
  const equation = (written?: string, value: string = 'no polynomial'): string =>
    !written
      ? value
      : verbose || written.length + value.length < VALUE_WIDTH
        ? `${written} = ${value}`
        : written;
  const roles = Object.entries(families!).map(([role, id]) => `${role} ${safe(id)}`);
  const shown = conditions.filter(({ kind, status }) => verbose || kind === 'bound' || status !== 'proved');
  const hidden = conditions.length - shown.length;
  const evidence = ({ room, counterexample, reason }: ConditionJson): string[] => {
    if (!counterexample) return reason ? [safe(reason)] : room ? [`room: ${short(room)}`] : [];
    const point = Object.entries(counterexample.values).map((pair) => pair.join(' = '));
    return [`false at ${point.join(', ')}: the sides are ${counterexample.left} and ${counterexample.right}`];
  };
  return [
    ...steps,
    `The ${shape} theorem, with the ${roles.join(' and the ')}:`,
    table(
      undefined,
      parameters.flatMap(({ name, meaning, written, value }) => [
        [name, `= ${short(equation(written, value))}`],
        ['', colour.dim(`  ${meaning}`)],
      ]),
    ),
    '',
    'Its conditions. The room of each is its larger side less its smaller:',
    table(
      undefined,
      shown.flatMap((condition) => [
        [STATUS[condition.status](condition.status), sentence(condition.purpose)],
        ...[safe(condition.statement), ...evidence(condition)].map((line) => ['', `  ${line}`]),
      ]),
    ),
    ...(hidden > 0
      ? [`${counted(hidden, 'further condition')} on the form of the jobs: proved; --verbose lists them.`]
      : []),
  ];
}
