import type { Counterexample } from '../../decide/sweep/check-case.js';
import type { ProofStep } from '../../prove/theorem/argument.js';

/** `open` was not settled, and so stands in the way of a pass. A `note` decides nothing. */
export type Status = 'pass' | 'fail' | 'open' | 'note';

/** One thing that was looked at in a reduction file, as plain data. */
export interface Check {
  readonly id: 'file' | 'rules' | 'formulas' | 'growth' | 'sweep' | 'sample' | 'theorem';
  readonly status: Status;
  /** A few words. */
  readonly title: string;
  /** Sentences that say exactly what was found or covered. */
  readonly lines: readonly string[];
  /** Of a proved theorem. */
  readonly proof?: readonly ProofStep[];
  readonly counterexample?: Pick<Counterexample, 'instance' | 'mismatch'>;
}

export interface Grade {
  /** `invalid` is a file that cannot be read as a reduction. */
  readonly verdict: 'pass' | 'fail' | 'undecided' | 'invalid';
  /** The check that decided it; for a pass, what was covered. */
  readonly reason: string;
  /** Whether the reduction is proved right for every instance. */
  readonly proved: boolean;
  readonly checks: readonly Check[];
}

export const sentence = (text: string): string =>
  text[0].toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? '' : '.');

function verdictOn({ id, status }: Check): Grade['verdict'] {
  if (status === 'open') return 'undecided';
  return id === 'file' ? 'invalid' : 'fail';
}

/** The grade of a finished review. */
export function gradeOf(checks: readonly Check[]): Grade {
  const fault =
    checks.find(({ status }) => status === 'fail') ?? checks.find(({ status }) => status === 'open');
  const proof = checks.find(({ id, status }) => id === 'theorem' && status === 'pass');
  const proved = proof !== undefined;
  if (fault)
    return { verdict: verdictOn(fault), reason: `${fault.title}: ${fault.lines[0]}`, proved, checks };
  const reason = proof
    ? sentence(proof.title)
    : 'Right on the instances that were tried; not proved for others.';
  return { verdict: 'pass', reason, proved, checks };
}

export const unreadable = (message: string): Check => ({
  id: 'file',
  status: 'fail',
  title: 'The file cannot be read',
  lines: [message],
});
