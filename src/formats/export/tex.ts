import { decimalGloss } from '../../core/exact/display.js';
import type { Rational } from '../../core/exact/rational.js';
import { definitionTex, formulaTex, nameTex } from '../../core/formula/tex.js';
import { constantsOf } from '../../model/gadget/build.js';
import { JOB_NUMBERS } from '../../model/scheduling/fields.js';
import { isWeighted, type JobSet } from '../../model/scheduling/jobs.js';
import { OBJECTIVE_RULES } from '../../model/scheduling/objectives.js';
import { sourceOf } from '../../model/sources/index.js';
import { TEX_UNKNOWN_CHARACTERS, texSigns, texText } from '../escape.js';
import { describeJobs, numberColumns, numberOf, rowsOf, type Subject, timeHeading } from './subject.js';
import { timeFormula } from './time-formula.js';

const PREAMBLE = String.raw`\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,longtable}
${TEX_UNKNOWN_CHARACTERS}
\allowdisplaybreaks
\setlength{\parindent}{0pt}
\renewcommand{\arraystretch}{1.4}
\begin{document}
`;

/** From the three-field symbol: `Lmax`, or `ΣwT` with a subscript for each letter. */
function objectiveTex({ objective, jobs }: JobSet): string {
  const symbol = OBJECTIVE_RULES[objective].symbols[Number(jobs.some(isWeighted))];
  return symbol.startsWith('Σ')
    ? `\\sum${symbol.slice(1).replace(/./g, ' $&_j')}`
    : symbol.replace('max', '_{\\max}');
}

/** A LaTeX document with a section for each subject. A section alone needs amsmath and longtable. */
export function* texChunks(subjects: readonly Subject[]): Generator<string> {
  yield PREAMBLE;
  for (const subject of subjects) {
    for (const part of [opening, constants, jobTable]) for (const line of part(subject)) yield `${line}\n`;
  }
  yield '\n\\end{document}\n';
}

const number = (value: Rational): string => formulaTex({ kind: 'number', value, at: '' });

function* opening({ gadget: { reduction, instance } }: Subject): Generator<string> {
  const { name, sizes, shift } = instance;
  const figures = sourceOf(instance).describe(instance).split(', ');
  yield `\n\\section*{${texText(reduction.name + (name === undefined ? '' : ` on ${name}`))}}\n`;
  if (reduction.title) yield `${texText(reduction.title)}\n`;
  yield (
    `Here ${figures.map((figure) => `$${figure}$`).join(' and ')}, and the sizes are ${sizes.join(', ')}` +
    (shift > 0 ? `, after ${shift} was added to each.` : '.')
  );
}

function* constants({ gadget }: Subject): Generator<string> {
  const { definitions, notes } = gadget.reduction;
  const values = constantsOf(gadget);
  if (definitions.size > 0) yield '\n\\subsection*{Constants}';
  for (const definition of definitions.values()) {
    const { name } = definition;
    const note = notes.get(name);
    yield `\n\\medskip $\\displaystyle ${texSigns(definitionTex(definition))}$${note ? `\\quad (${texText(note)})` : ''}\n`;
    const known = values.get(name) ?? [];
    const equations = [known].flat().map((value, i) => {
      const gloss = value.isInteger() ? '' : ` ${decimalTex(value)}`;
      return `$${texSigns(nameTex(name, Array.isArray(known) ? [`${i + 1}`] : []))} = ${number(value)}${gloss}$`;
    });
    if (equations.length > 0)
      yield `{\\smallskip\\raggedright\\leftskip=2em ${equations.join(',\\quad\n')}\\par}`;
  }
}

const decimalTex = (value: Rational): string =>
  decimalGloss(value)
    .replace('≈', '\\approx')
    .replace(/e\+?(-?\d+)$/, ' \\cdot 10^{$1}');

function* jobTable(subject: Subject): Generator<string> {
  const { jobs, threshold } = subject.jobs;
  const columns = numberColumns(jobs);
  yield '\n\\subsection*{Jobs}\n';
  yield `${describeJobs(subject.jobs)}. Is there a schedule with $${objectiveTex(subject.jobs)} \\le ${number(threshold)}$?`;
  if (subject.scale !== undefined) yield `Every time is multiplied by ${subject.scale}.`;
  yield `\\begin{longtable}{lrr${'r'.repeat(columns.length)}}`;
  const time = timeHeading(subject.jobs, (symbol) => `$${symbol}$`);
  const header = ['job', 'count', time, ...columns.map((column) => JOB_NUMBERS[column].name)];
  yield `\\hline ${header.join(' & ')} \\\\ \\hline \\endhead`;
  yield '\\hline \\endfoot';
  const rows = rowsOf(subject);
  for (const job of jobs) {
    const { ids, count } = rows(job);
    // Each operation has a row, since a job may have hundreds.
    const [first, ...others] = job.operations?.map(
      (operation) => `$${formulaTex(timeFormula(operation))}$ on M${operation.machine}`,
    ) ?? [`$${formulaTex(timeFormula(job))}$`];
    const cells = columns
      .map((column) => numberOf(job, column))
      .map((cell) => (cell ? `$${number(cell)}$` : ''));
    const rest = [
      ` & ${[count, first, ...cells].join(' & ')} \\\\`,
      ...others.map((time) => ` & & ${time} \\\\`),
    ].join('\n');
    for (const id of ids) yield texText(id) + rest;
  }
  yield '\\end{longtable}';
}
