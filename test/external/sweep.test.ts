import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, folder, ROOT, tripart } from '../support/cli.js';

const recipe = (word) =>
  [...readFileSync(join(ROOT, 'docs/sweep.md'), 'utf8').matchAll(/```bash\n([^]*?)```/g)]
    .map(([, block]) => block)
    .find((block) => block.includes(word));

/** Runs a script in a folder that holds a broken mine.yaml, with tripart on the PATH. */
function shell(script) {
  const cwd = folder({
    'mine.yaml': readFileSync(join(ROOT, 'examples/floating-fillers.yaml')),
    tripart: `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
  });
  const env = { ...process.env, HOME: cwd, PATH: `${cwd}:${process.env.PATH}` };
  return { cwd, ...spawnSync('bash', ['-c', `chmod +x tripart\n${script}`], { cwd, env, encoding: 'utf8' }) };
}

const PLAIN = 'sweep --reduction mine.yaml --m 1..4 --bound 3..30';

test("the manual's recipe for GNU parallel gives the plain result", () => {
  const { cwd, status, stdout } = shell(recipe('parallel'));
  const plain = tripart(PLAIN, { cwd }).stdout;
  expect(plain).toContain('2,840 instances: 1,517 YES, 1,323 NO.');
  expect([status, stdout.slice(-plain.length)]).toEqual([1, plain]);
});

test("so does the manual's job script for Slurm, run once for each task", () => {
  const job = recipe('#SBATCH');
  const [, tasks] = /--array=1-(\d+)/.exec(job);
  const { cwd } = shell(
    `cat > job.sh <<'END'\n${job}END\nfor k in $(seq ${tasks}); do SLURM_ARRAY_TASK_ID=$k SLURM_CPUS_PER_TASK=1 bash job.sh; done`,
  );
  const files = Array.from({ length: Number(tasks) }, (_, k) => `shard-${k + 1}.json`);
  expect(tripart(['merge', ...files], { cwd }).stdout).toBe(tripart(PLAIN, { cwd }).stdout);
});

test('a terminal shows the bar and the estimate, and the bar is gone at the end', () => {
  const { stdout } = shell(
    "script -qec 'tripart sweep --m 3 --bound 3..90 --stop-after 3' /dev/null </dev/null",
  );
  expect(stdout).toMatch(/\r\[[#-]{20}\] \d+% [\d,]+ of [\d,]+, about \d+ \w+ left/);
  expect(stdout.split('\r\u001b[K').at(-1)).toContain('before the sweep was stopped');
});

test.each(['dael', 'dlel'])(
  '%s agrees on all instances with m = 3 and B up to 60, in a small heap',
  (name) => {
    const { status, json } = tripart(`sweep --reduction ${name} --m 3 --bound 3..60 --json`, {
      node: ['--max-old-space-size=64'],
    });
    expect([status, json]).toMatchObject([0, { instances: 62_593, no: 42_503, mismatches: 0, undecided: 0 }]);
  },
  600_000,
);
