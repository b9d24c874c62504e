import { byShape, SOURCES } from '../sources/index.js';
import type { Layout, Placement, Reduction } from './reduction.js';

/** The file's layout or, where it states none, guesses. */
export const layoutsOf = (reduction: Reduction): Layout[] =>
  reduction.layout ? [reduction.layout] : guessedLayouts(reduction);

function guessedLayouts({ families, from, machines }: Reduction): Layout[] {
  const items = families.filter(({ item }) => item).map(({ id }) => id);
  const others = families.filter(({ item }) => !item);
  const indexed = others.filter(({ range }) => range).map(({ id }) => id);
  const single = others.filter(({ range }) => !range).map(({ id }) => id);
  const placements = new Map<string, Placement>();
  const guess = (first: string[], block: string[], last: string[]): Layout => ({
    first,
    block,
    last,
    order: 'ascending',
    placements,
  });
  /** An entry under a name that no family has. */
  const entry = (placement: Placement): string => {
    const text = `\0${placements.size}`;
    placements.set(text, placement);
    return text;
  };
  const blocks = [
    [...indexed, ...items],
    [...items, ...indexed],
  ];

  /** Block i on machine i. */
  const acrossMachines = (): Layout[] => {
    if (!machines || families[0].operations) return [];
    const onMachine = (family: string): string =>
      entry({ family, machine: { kind: 'name', name: 'i', at: machines.at } });
    return blocks.map((block) => guess([], block.map(onMachine), single));
  };
  /** Each triple after the other jobs of its block or before them, and the single jobs last or one of them first. */
  const triples = (): Layout[] =>
    (single.length > 0 ? [0, 1] : [0]).flatMap((ahead) =>
      blocks.map((block) => guess(single.slice(0, ahead), block, single.slice(ahead))),
    );
  /** The other jobs between the two groups, before them or after them. */
  const subset = (): Layout[] => {
    const chosen = entry({ group: 0 });
    const rest = entry({ group: 1 });
    const frame = others.map(({ id }) => id);
    const orders = [
      [chosen, ...frame, rest],
      [rest, ...frame, chosen],
      [...frame, chosen, rest],
      [chosen, rest, ...frame],
    ];
    return orders.map((order) => guess(order, [], []));
  };
  return [...acrossMachines(), ...byShape(SOURCES[from], { triples, subset })()];
}
