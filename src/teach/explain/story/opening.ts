import { readable } from '../../gantt/numbers.js';
import { byShape, type Instance, sourceOf } from '../../../model/sources/index.js';
import type { Constant } from '../glossary.js';
import { operationOf } from '../groups.js';
import { firstOf, type Section, text } from './parts.js';

export function puzzleSection(instance: Instance): Section {
  const { m, bound, shift } = instance;
  const source = sourceOf(instance);
  const { title, needsBound, stronglyHard } = source;
  const sizes = firstOf(instance.sizes, 18);
  const parts = byShape(source, {
    triples: m === 1 ? 'm = 1 triple that sums' : `m = ${m} triples that each sum`,
    subset: 'two parts that each sum',
  });
  return {
    id: 'puzzle',
    title: 'The puzzle',
    parts: [
      text(
        needsBound
          ? `Do some of the sizes ${sizes} have the ${operationOf(instance)} B = ${bound}?`
          : `Can the sizes ${sizes} be split into ${parts} to B = ${bound}?`,
        shift > 0 && `(${shift} was added to each size and ${3 * shift} to B, which keeps the answer.)`,
        `This is ${title}, and it is ${stronglyHard ? 'strongly ' : ''}NP-hard.`,
      ),
      text(
        'A reduction turns the sizes into jobs. If it is right, the jobs have a good enough schedule exactly when the',
        'puzzle has a solution. If it also takes only polynomial time, scheduling is at least as hard as the puzzle.',
      ),
    ],
  };
}

export function constantsSection(constants: readonly Constant[]): Section[] {
  if (constants.length === 0) return [];
  const altered = constants.some(({ changed }) => changed);
  const rows = constants.flatMap(({ head, formula, values, note, changed }) => [
    [head, `= ${formula}${changed ? '   (changed)' : ''}`],
    ...(values.length > 0 ? [['', `= ${firstOf(values.map(readable), 4, ';  ')}`.replace('= ≈', '≈ ')]] : []),
    // A note tells what the author intended, which may no longer be so once any constant is changed.
    ...(note ? [['', `  ${altered ? 'meant as: ' : ''}${note}`]] : []),
  ]);
  return [
    { id: 'constants', title: 'The constants', parts: [{ kind: 'table', header: [], align: 'll', rows }] },
  ];
}
