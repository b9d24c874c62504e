import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { inRepository } from './measure.js';
import { machine, replaceSection, sectionsOf, targetLine } from './report.js';

const SECTIONS = [
  'reach',
  'gadgets',
  'grid',
  'release-dates',
  'optima',
  'or-library',
  'triples',
  'start-up',
  'stopping',
  'ladder',
  'bound',
  'moore',
  'expand',
  'sweep',
  'peers',
  'against',
];
const PAGES = ['docs/benchmarks.md', 'docs/limits.md'].map(inRepository);

const USAGE = `Usage: npm run bench -- [section ...] [options]

Sections (default: all): ${SECTIONS.join(', ')}

  --or-library FOLDER   where binpack5.txt to binpack8.txt are; without it that section is skipped
  --against FOLDER      another built checkout, to compare the paper's gadgets with; without it that section is skipped
  --only NAME           in reach and gadgets, only this one (repeatable)
  --time-limit SECONDS  for each search, ours or a peer's (default 10)
  --quick               small cases only, to try the benchmark itself; judges no target
  --write               rewrite the tables in docs/

Exit codes: 0 no target missed, 1 a target missed, 2 bad usage, a wrong answer or another fault.`;

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      'or-library': { type: 'string' },
      against: { type: 'string' },
      only: { type: 'string', multiple: true },
      'time-limit': { type: 'string', default: '10' },
      quick: { type: 'boolean' },
      write: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const unknown = positionals.find((name) => !SECTIONS.includes(name));
  if (unknown) throw new Error(`there is no section ${unknown}; there are ${SECTIONS.join(', ')}`);
  const timeLimit = Number(values['time-limit']);
  if (!(timeLimit > 0 && timeLimit <= 86400)) throw new Error('--time-limit needs seconds, up to a day');
  if ((values.quick || values.only) && values.write)
    throw new Error('a run with --quick or --only is not fit for --write');
  // npm runs this in test/bench, and keeps in INIT_CWD where it was called.
  const [folder, against] = [values['or-library'], values.against].map(
    (path) => path && resolve(process.env.INIT_CWD ?? '.', path),
  );
  return { ...values, timeLimit, folder, against, sections: positionals.length > 0 ? positionals : SECTIONS };
}

async function write(name, text) {
  for (const filepath of PAGES) {
    const page = readFileSync(filepath, 'utf8');
    if (!sectionsOf(page).includes(name)) continue;
    writeFileSync(
      filepath,
      await format(replaceSection(page, name, text), { ...(await resolveConfig(filepath)), filepath }),
    );
  }
}

async function main() {
  const options = readOptions();
  if (options.help) return console.log(USAGE);
  const judged = [];
  for (const name of options.sections) {
    console.log(`## ${name}\n`);
    const { measure } = await import(`./sections/${name}.js`);
    const footer = `_${machine()}_`;
    const { skipped, text, targets = [] } = await measure(options);
    if (skipped) {
      console.log(`Skipped: ${skipped}.\n`);
      continue;
    }
    const verdicts = options.quick ? [] : targets;
    const block = [text, verdicts.map(targetLine).join('\n'), footer].filter(Boolean).join('\n\n');
    console.log(`${block}\n`);
    if (options.write) await write(name, block);
    judged.push(...verdicts);
  }
  const count = (met) => judged.filter((target) => target.met === met).length;
  console.log(
    `Targets: ${count(true)} met, ${count(false)} missed, ${count(undefined)} not shown, in ${Math.round(process.uptime())} s.`,
  );
  process.exitCode = count(false) > 0 ? 1 : 0;
}

main().catch((error) => {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
});
