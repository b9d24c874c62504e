import { expect, test } from 'vitest';
import { answer } from '../../src/web/tasks.js';

const told = (sizes) =>
  answer({
    task: 'tell',
    problem: { sizes, shift: false, gadget: 'two-machines', set: [] },
    own: { text: '' },
  });

test('the page is told how sizes were read, unless they are a plain list', () => {
  expect(told('3\n1 2 3').reading).toContain('Read as sizes under their number: 3 sizes');
  expect(told('1 2 3').reading).toBeUndefined();
});
