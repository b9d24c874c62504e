import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NO, YES } from '../teach/explain/support.js';
import { folder, tripart } from '../support/cli.js';

const SHOP = {
  objective: 'cmax',
  jobs: [
    { id: 'a', p: [2, 3] },
    { id: 'b', p: [4, 1] },
  ],
};

function drawn(args) {
  const cwd = folder({ 'shop.json': SHOP });
  const result = tripart(`${args} --svg f.svg`, { cwd });
  const path = join(cwd, 'f.svg');
  return {
    stdout: result.stdout,
    status: result.status,
    stderr: result.stderr,
    svg: existsSync(path) ? readFileSync(path, 'utf8') : undefined,
  };
}

test('solve draws its schedule in the file and in the terminal', () => {
  const { stdout, svg } = drawn('solve shop.json');
  expect(svg).toMatch(/An optimal schedule: Cmax = 7<.*>M1<.*>M2</s);
  expect(stdout).toMatch(/M1 \|a=+\|b=+\| +6\n +M2 \.+\|a=+/);
});

test.each([
  ['solve shop.json --at-most 8 --json', 0, 'limit 8'],
  [`verify --sizes ${NO} --set N=1`, 1, 'drawn by position'],
  [`verify --sizes ${YES} --reduction garey-johnson --set D=26`, 1, 'This is the best schedule.'],
  ['sweep --reduction open-shop --set y=3*B+1 --n 1..2 --first --workers 1', 1, 'a witness did not map back'],
])('%s exits %i and draws', (args, status, words) => {
  expect(drawn(args)).toMatchObject({ status, svg: expect.stringContaining(words) });
});

test.each([
  ['solve shop.json --at-most 6', 0, 'there is no schedule to draw'],
  [`verify --sizes ${YES} --reduction holes`, 0, 'there is no counterexample'],
  [`verify --sizes ${YES} --reduction dael --set aE=0`, 1, 'the gadget is malformed'],
  ['sweep --m 1 --out f.svg', 2, '--out and --svg name the same file'],
])('%s exits %i and says why it draws nothing', (args, status, words) => {
  expect(drawn(args)).toMatchObject({ status, svg: undefined, stderr: expect.stringContaining(words) });
});
