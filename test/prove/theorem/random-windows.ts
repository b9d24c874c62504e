import fc from 'fast-check';
import { parseReduction } from '../../../src/model/gadget/load.js';

const small = (min, max) => fc.integer({ min, max });
/** In quarters of a unit of size. Most draws change nothing, so that many gadgets are right. */
const fault = fc.oneof({ arbitrary: fc.constant(0), weight: 3 }, { arbitrary: small(-1, 5), weight: 2 });

const choices = fc.record({
  unit: small(1, 3),
  setup: small(0, 1),
  filler: fc.constantFrom('1', '5', 'B', '2*B + 1'),
  machines: fc.shuffledSubarray([1, 2, 3, 4], { minLength: 3, maxLength: 3 }),
  leading: fc.boolean(),
  growing: fc.boolean(),
  loose: fault,
  wide: fault,
});

const on = (machine, p) => ({ machine, p });
const items = (fields) => ({ id: 'X', for: 'j = 1..n', ...fields });

/** Each makes the rest of a file from W, the room in a window, H, a filler's time, and P(j), an item's time. */
const FRAMES = {
  dates: ({ leading, growing }) => ({
    end: `R(m)`,
    let: { 'L(i)': growing ? 'H + i' : 'H', 'R(i)': `i*W + sum(k, ${leading ? 0 : 1}, i - 1, L(k))` },
    jobs: [
      { id: 'F', for: `i = ${leading ? 0 : 1}..m-1`, p: 'L(i)', release: 'R(i)', deadline: 'R(i) + L(i)' },
      items({ p: 'P(j)' }),
    ],
  }),
  'a job with no slack': ({ machines: [a, b], leading }) => ({
    end: `m*W + (m - ${leading ? 0 : 1})*H`,
    jobs: [
      items({ operations: [on(a, 'P(j)')] }),
      {
        id: 'L',
        operations: [
          {
            for: `k = ${leading ? 0 : 1}..2*m-1`,
            ...on(`${a} + (${b - a})*mod(k, 2)`, 'H + (W - H)*mod(k, 2)'),
          },
        ],
      },
    ],
  }),
  'full neighbours': ({ machines: [a, b, c] }) => ({
    end: 'm*(W + H) + H',
    jobs: [
      { id: 'Z', operations: [on(a, 'W + H'), on(b, 'H')] },
      { id: 'F', count: 'm - 1', operations: [on(a, 'W + H'), on(b, 'H'), on(c, 'W + H')] },
      items({ operations: [on(b, 'P(j)')] }),
      { id: 'A', operations: [on(a, '0'), on(b, 'H'), on(c, 'W + H')] },
    ],
  }),
  'parallel machines': ({ leading }) => ({
    end: leading ? 'H + W' : 'W',
    machines: 'm',
    jobs: [items({ p: 'P(j)' }), ...(leading ? [{ id: 'F', count: 'm', p: 'H', deadline: 'H' }] : [])],
  }),
};

export const FRAME_KINDS = Object.keys(FRAMES);

/** Reductions from 3-PARTITION with one kind of frame. Some have a threshold or windows that are off. */
export const randomWindows = (kind) =>
  choices.map((chosen) => {
    const { unit, setup, filler, loose, wide } = chosen;
    const { end, ...rest } = FRAMES[kind](chosen);
    const constants = {
      W: `${unit}*(B + (${wide})/4) + 3*${setup}`,
      H: filler,
      'P(j)': `${unit}*x(j) + ${setup}`,
    };
    const file = {
      objective: 'cmax',
      threshold: `${end} + ${unit}*(${loose})/4`,
      ...rest,
      let: { ...constants, ...rest.let },
    };
    return { isTextbook: loose === 0 && wide === 0, reduction: parseReduction(JSON.stringify(file)) };
  });
