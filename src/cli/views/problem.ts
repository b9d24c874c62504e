import { quote } from '../../core/errors.js';
import type { JobSet } from '../../model/scheduling/jobs.js';
import { negativeReleaseWarning } from '../../model/scheduling/negative-release.js';
import { keysWithoutEffect } from '../../model/scheduling/no-effect.js';
import { checkProblem } from '../../model/scheduling/notation-check.js';
import { notationOf } from '../../model/scheduling/notation.js';
import type { Objective } from '../../model/scheduling/objectives.js';
import { note, safe } from '../terminal.js';

/** The same fields go into the JSON of `solve` and `check`. */
export interface ProblemReport {
  readonly notation: string;
  readonly warnings: readonly string[];
}

/** Names the problem that is asked, and warns of what the file says in vain. Its claim is about its own objective. */
export function reportProblem(jobSet: JobSet, objective: Objective = jobSet.objective): ProblemReport {
  const faults = checkProblem(jobSet)?.faults ?? [];
  const warnings = [
    ...faults.map((fault) => `the file claims the problem ${quote(jobSet.problem!)}, but ${fault}`),
    ...keysWithoutEffect(jobSet.jobs, objective).map(({ message }) => message),
    negativeReleaseWarning(jobSet) ?? [],
  ].flat();
  for (const warning of warnings) note(`Warning: ${safe(warning)}.`);
  return {
    notation: notationOf(objective === jobSet.objective ? jobSet : { ...jobSet, objective }),
    warnings,
  };
}
