import { format } from 'node:util';

/** Stands in for the module `vitest`: it lists the tests that the files declare, for runner.js to call. */

export { expect } from 'real-vitest';

export const tests = [];
const suites = [];

function withEach(declare) {
  declare.each = (rows) => (title, body) => {
    for (const row of rows) {
      const values = Array.isArray(row) ? row : [row];
      const shown = values.slice(0, title.split('%').length - 1);
      declare(format(title, ...shown), () => body(...values));
    }
  };
  return declare;
}

export const test = withEach((title, body) => {
  tests.push({ id: `${tests.length}`, name: [...suites, title].join(' > '), body });
});

export const describe = withEach((title, body) => {
  suites.push(title);
  body();
  suites.pop();
});
