import { auditedClaims } from '../../prove/audit/audit.js';
import { matchesId, verdictOf } from '../../prove/audit/finding.js';
import { gapJson, gapsIn } from '../../prove/audit/gaps.js';
import { statusOf } from '../../prove/audit/outcome.js';
import { findingJson, summaryOf } from '../../prove/audit/report-rows.js';
import { formatAudit, REPORT_FORMATS } from '../../prove/audit/report.js';
import { InputError, quote, suggest } from '../../core/errors.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { departureOf } from '../../prove/paper/claims.js';
import { instanceJson } from '../../model/sources/index.js';
import { type Audited, auditInstances, auditRange, type AuditRequest } from '../audit/run.js';
import { allClaims, overview } from '../audit/view.js';
import { type Args, defineCommand, exitCode } from '../command.js';
import { commonSource, INSTANCE_FLAGS, RANGE_FLAGS, readInstances, readRange } from '../inputs/instances.js';
import { readReductions, REDUCTION_FLAGS } from '../inputs/reductions.js';
import { SEARCH_FLAGS, Searches } from '../search.js';
import { colour, note, print, printJson, safe } from '../terminal.js';
import { describeInstance } from '../views/instance.js';

const FLAGS = {
  ...INSTANCE_FLAGS,
  ...RANGE_FLAGS,
  m: { type: 'string', describe: 'With --bound: every 3-PARTITION instance with these m, as in 1..3' },
  bound: { type: 'string', describe: `${INSTANCE_FLAGS.bound.describe}. With --m, a range such as 3..30` },
  ...REDUCTION_FLAGS,
  only: {
    type: 'string',
    array: true,
    describe: 'Only these claims, in full: eq12, lemma5, thm1.b (repeatable)',
  },
  all: { type: 'boolean', describe: 'List every claim, not only (8) to (19), the gaps and your own' },
  strict: { type: 'boolean', describe: 'Exit 1 on a recorded erratum too' },
  format: { choices: REPORT_FORMATS, describe: "Print a referee's report" },
  ...SEARCH_FLAGS,
} as const;

export const auditCommand = defineCommand({
  usage: 'audit [instance]',
  summary: "Evaluate the paper's claims, or a reduction file's own, on instances",
  flags: FLAGS,
  examples: [
    ['audit --sizes 4,4,4,4,5,5', '(8) to (19) and the gaps on one instance'],
    ['audit --m 1..3 --bound 3..30 --only eq12', 'one formula on every small instance'],
    ['audit --sizes 4,4,4,4,5,5 --set M=B', 'a constant too small: (13) and (18) fail'],
    ['audit --m 1..3 --bound 13..22 --format markdown', "a referee's report"],
    ['audit --reduction mine.yaml --n 1..5 --max-size 6', "a file's own claims, from PARTITION"],
  ],
  run(args) {
    if (args.json && args.format) throw new InputError('give --json or --format, not both');
    const reductions = readReductions(args);
    const source = commonSource(reductions);
    const only = readFilter(args.only, reductions);
    const audited = auditAsked(args, { reductions, only, searches: new Searches(args) });
    const { findings, each, census, reading } = audited;
    const scope = audited.scope + (args.set ? `, with ${args.set.join(' and ')}` : '');

    if (args.json)
      printJson({
        source: source.name,
        ...census,
        claims: findings.map(findingJson),
        gaps: gapsIn(findings).map(gapJson),
        results: each.length > 0 ? each.map(resultJson) : undefined,
        reading,
      });
    else if (args.format) print(formatAudit({ scope, findings }, args.format).trimEnd());
    else {
      const common = each.length === 1 ? source.describe(each[0].instance) : '';
      const lines = each.map(
        (result) => `${describeInstance(result.instance)}\n  ${summaryOf(result.findings)}`,
      );
      const brief = !args.all && !args.only;
      const blocks = [
        ...(each.length > 1 ? [lines.join('\n')] : []),
        colour.bold(safe(scope)),
        ...(brief ? overview : allClaims)(findings, common),
        summaryOf(findings) + (brief ? '\n--all lists every claim; --only ID shows one in full.' : ''),
      ];
      print(blocks.join('\n\n'));
    }

    const verdicts = findings.map(verdictOf);
    const tooLarge = findings.some(({ outcome }) => outcome.tooLarge > 0);
    if (tooLarge && (args.json || args.format))
      note('Some claims were not checked on an instance that is too large.');
    return exitCode({
      refuted:
        verdicts.includes('fails') || (args.strict && findings.some(({ outcome }) => outcome.failures > 0)),
      // The searches are meant for small gadgets. Leaving them out is no answer only to someone who asked for them.
      undecided: verdicts.includes('undecided') || (tooLarge && (args.strict || args.only !== undefined)),
    });
  },
});

function resultJson({ instance, findings }: Audited['each'][number]): unknown {
  const claims = findings.map(({ claim, reduction, outcome }) => ({
    id: claim.id,
    reduction,
    status: statusOf(outcome),
  }));
  const { m, bound } = instanceJson(instance);
  return { name: instance.name, m, bound, shift: instance.shift, claims };
}

function readFilter(
  given: readonly string[] | undefined,
  reductions: readonly Reduction[],
): AuditRequest['only'] {
  for (const reduction of reductions) {
    const departure = departureOf(reduction);
    const why = departure
      ? `The paper's do not apply, as ${departure}`
      : "The paper's are about dael, dlel and what extends them";
    if (auditedClaims([reduction]).length === 0)
      throw new InputError(
        `${reduction.name} has no claims to audit. ${why}; a reduction file lists its own under "claims"`,
      );
    if (departure) note(safe(`Only the claims of ${reduction.name} itself are audited. ${why}.`));
  }
  if (!given) return () => true;
  const ids = auditedClaims(reductions).map(({ claim }) => claim.id);
  const wanted = given.flatMap((text) =>
    ids.includes(text) ? [text] : text.split(',').map((id) => id.trim()),
  );
  const unknown = wanted.find((word) => !ids.some((id) => matchesId(id, word)));
  if (unknown !== undefined) {
    const known = new Set([...ids.map((id) => id.split('.')[0]), ...ids]);
    throw new InputError(`there is no claim ${quote(unknown)} here.${suggest(unknown, known)}`, '--only');
  }
  return ({ id }) => wanted.some((word) => matchesId(id, word));
}

function auditAsked(args: Args<typeof FLAGS>, task: AuditRequest): Audited & { reading?: string } {
  const source = commonSource(task.reductions);
  const flag = (Object.keys(RANGE_FLAGS) as (keyof typeof RANGE_FLAGS)[]).find(
    (name) => args[name] !== undefined,
  );
  if (flag === undefined) {
    if (!args.bound?.includes('..')) {
      const { instances, reading } = readInstances(args, task.reductions);
      return { ...auditInstances(task, instances), reading };
    }
    readRange(args, source);
    throw new InputError('a range of bounds needs --m too, as in --m 1..3 --bound 3..30');
  }
  if (args.instance !== undefined || args.sizes !== undefined || args.shift || args.layout)
    throw new InputError(
      `--${flag} takes every valid instance in a range, so it goes without a file, --sizes, --layout or --shift`,
    );
  const range = readRange(args, source);
  if (range.bound && args.bound === undefined)
    throw new InputError('--m needs --bound too, as in --m 1..3 --bound 3..30');
  return auditRange(task, source, range);
}
