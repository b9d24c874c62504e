import fc from 'fast-check';
import { stringify } from 'yaml';

const pick = fc.constantFrom;

/** What is added to a date. It is mostly 0, so that many frames are right. */
const slip = fc.oneof(
  { weight: 7, arbitrary: fc.constant('0') },
  { weight: 3, arbitrary: pick('1/3', '1/2', '1', '-1', 'B', 'mod(A, 2)', 'max(0, 3 - n)', 'x') },
);

const choices = fc.record({
  source: pick('partition', 'subset-sum'),
  model: pick('one', 'parallel', 'job', 'open'),
  objective: pick('cmax', 'lmax', 'late-jobs'),
  unit: pick('1', '2', '3/2'),
  pin: pick('1', '2', 'B', 'A + 1'),
  wait: pick('0', '0', '3', 'n'),
  slips: fc.array(slip, { minLength: 4, maxLength: 4 }),
  pinnedBy: pick('dates', 'route'),
  visit: pick('none', 'none', 'first', 'last', 'again'),
  visitTime: pick('0', '0', '1', 'x(j)'),
  extra: pick('none', 'none', 'ahead', 'behind', 'free'),
  itemsFirst: fc.boolean(),
  assumes: pick(true, true, true, false),
});

/**
 * The text of a small gadget around one idea: the items start after `wait`, a job F cuts their machine at B, and no
 * time is left over. Each part varies, and any date may slip, so some are right and some are wrong.
 */
function textOf({ source, model, objective, unit, pin, wait, slips, ...more }) {
  const { pinnedBy, visit, visitTime, extra, itemsFirst, assumes } = more;
  const inShop = model === 'job' || model === 'open';
  const [early, late, end] = slips.map((it) => it.replace(/^x$/, '0'));
  const itemEnd = slips[3].replace(/^x$/, 'x(j)');
  const on = (machine, p) => (inShop ? { operations: [{ machine, p }] } : { p });
  const by = (date) => (objective === 'cmax' ? { deadline: date } : { due: date });

  const item = {
    id: 'X',
    for: 'j = 1..n',
    item: 'j',
    ...on(1, 'u*x(j)'),
    release: 'W',
    ...by(`H + ${itemEnd}`),
  };
  if (objective === 'late-jobs' && itemsFirst) item.weight = 'x(j)';
  if (inShop && visit === 'first') item.operations.unshift({ machine: 2, p: visitTime });
  if (inShop && visit === 'last') item.operations.push({ machine: 3, p: visitTime });
  if (inShop && visit === 'again') item.operations.push({ machine: 1, p: visitTime });

  const route = [
    { machine: 2, p: `R + ${early}` },
    { machine: 1, p: 'P' },
    { machine: 3, p: `H - R - P + ${late}` },
  ];
  const frame = [
    inShop && pinnedBy === 'route'
      ? { id: 'F', operations: route, ...by('H') }
      : { id: 'F', ...on(1, 'P'), release: `R - ${early}`, ...by(`R + P + ${late}`) },
  ];
  if (model === 'parallel') frame.push({ id: 'Full', p: 'H', ...by('H') });
  if (extra === 'ahead') frame.push({ id: 'G', ...on(1, 'W + 1'), release: '-1', ...by('W + 1') });
  if (extra === 'behind') frame.push({ id: 'G', ...on(1, '1'), release: 'H', ...by('H + 1') });
  if (extra === 'free') frame.push({ id: 'G', ...on(1, 'u*A + 1'), ...by('2*H + W + 1') });

  return stringify({
    source,
    objective,
    threshold: objective === 'cmax' ? '3*H + 9' : '0',
    machines: model === 'parallel' ? 2 : undefined,
    shop: model === 'open' ? 'open' : undefined,
    assume: assumes ? ['B <= A'] : undefined,
    let: {
      A: 'sum(k, 1, n, x(k))',
      u: unit,
      P: pin,
      W: wait,
      R: `W + u*B${extra === 'ahead' ? ' + 1' : ''}`,
      H: `R + P + u*(A - B) + ${end}`,
    },
    jobs: itemsFirst ? [item, ...frame] : [...frame, item],
  });
}

export const randomFrame = choices.map(textOf);
