import { spawnSync } from 'node:child_process';

const ANSWERS = { sat: 'yes', unsat: 'no', unknown: 'undecided', timeout: 'undecided' };

function answerOf(output) {
  const answer = ANSWERS[output.trim()];
  if (!answer) throw new Error(`Z3 answered ${output}`);
  return answer;
}

/** The version of the z3 on the PATH, if there is one. */
export const nativeVersion = () =>
  /version ([\d.]+)/.exec(spawnSync('z3', ['--version'], { encoding: 'utf8' }).stdout ?? '')?.[1];

/** A native Z3 is much faster than the WebAssembly one. Its time includes its start and its reading of the model. */
export function load() {
  return ({ smt }, timeLimit) =>
    () =>
      answerOf(
        spawnSync('z3', ['-in', `-T:${Math.ceil(timeLimit)}`], { input: smt, encoding: 'utf8' }).stdout,
      );
}
