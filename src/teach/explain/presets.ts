import { type SourceName, sourceOf } from '../../model/sources/index.js';
import type { PageData } from './page.js';

export interface Preset {
  readonly name: string;
  readonly sizes: readonly number[];
  /** Only where the sizes do not determine it. */
  readonly bound?: number;
}

/** Each name states its answer, which a test confirms. As given, no YES is solved yet. */
export const PRESETS: Readonly<Record<SourceName, readonly Preset[]>> = {
  '3-partition': [
    { name: 'YES: two triples', sizes: [4, 4, 4, 4, 5, 5] },
    { name: 'NO: the smallest', sizes: [4, 4, 4, 4, 4, 6] },
    { name: 'YES: four triples', sizes: [11, 16, 18, 12, 12, 11, 11, 14, 17, 12, 14, 12] },
    { name: 'NO: three triples', sizes: [4, 4, 4, 4, 4, 6, 6, 6, 7] },
    {
      name: 'YES: m = 20, B = 1000',
      sizes: [
        322, 374, 302, 314, 419, 267, 255, 340, 281, 254, 271, 345, 316, 251, 426, 447, 428, 323, 456, 261,
        421, 315, 409, 258, 383, 261, 270, 313, 252, 426, 363, 356, 295, 360, 379, 474, 374, 265, 265, 266,
        454, 308, 296, 265, 374, 281, 279, 371, 263, 392, 350, 481, 320, 271, 302, 350, 389, 277, 290, 330,
      ],
    },
  ],
  partition: [
    { name: 'YES: five sizes', sizes: [3, 4, 6, 2, 5] },
    { name: 'NO: an even total', sizes: [3, 4, 5, 8, 8] },
    { name: 'NO: an odd total', sizes: [2, 3, 4, 6] },
    { name: 'YES: eight sizes', sizes: [14, 9, 22, 17, 6, 11, 25, 8] },
  ],
  'subset-sum': [
    { name: 'YES: four sizes', sizes: [2, 3, 4, 6], bound: 8 },
    { name: 'NO: four sizes', sizes: [3, 4, 5, 7], bound: 13 },
    { name: 'YES: seven sizes', sizes: [5, 9, 12, 7, 15, 4, 11], bound: 38 },
  ],
  'subset-product': [
    { name: 'YES: three sizes', sizes: [2, 3, 4], bound: 8 },
    { name: 'NO: three sizes', sizes: [3, 4, 5], bound: 6 },
    { name: 'YES: five sizes', sizes: [2, 3, 2, 5, 3], bound: 18 },
  ],
};

/** The instances of a source that the page was made for, then the standard ones. */
export function presetsOf({ instances }: PageData, source: SourceName): Preset[] {
  const own = instances
    .filter((instance) => sourceOf(instance).name === source)
    .map((instance, k) => ({
      name: instance.name ?? (instances.length > 1 ? `Instance ${k + 1}` : 'This handout'),
      sizes: instance.sizes,
      bound: sourceOf(instance).needsBound ? instance.bound : undefined,
    }));
  const isNew = ({ sizes, bound }: Preset): boolean =>
    own.every((other) => `${other.sizes}` !== `${sizes}` || other.bound !== bound);
  return [...own, ...PRESETS[source].filter(isNew)];
}
