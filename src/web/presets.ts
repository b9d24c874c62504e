import type { PageData } from '../explain/page.js';

export interface Preset {
  readonly name: string;
  readonly sizes: string;
}

/** Each name states its answer, which a test confirms. */
export const PRESETS: readonly Preset[] = [
  { name: 'YES: two triples', sizes: '4,4,4,4,5,5' },
  { name: 'NO: the smallest', sizes: '4,4,4,4,4,6' },
  { name: 'YES: four triples', sizes: '11,16,18,12,12,11,11,14,17,12,14,12' },
  { name: 'NO: three triples', sizes: '4,4,4,4,4,6,6,6,7' },
  {
    name: 'YES: m = 20, B = 1000',
    sizes:
      '322,374,302,314,419,267,255,340,281,254,271,345,316,251,426,447,428,323,456,261,421,315,409,258,383,261,270,313,252,426,363,356,295,360,379,474,374,265,265,266,454,308,296,265,374,281,279,371,263,392,350,481,320,271,302,350,389,277,290,330',
  },
];

/** The instances that the page was made for, then the standard ones. */
export function presetsOf({ instances }: PageData): Preset[] {
  const own = instances.map(({ name, sizes }, k) => ({
    name: name ?? (instances.length > 1 ? `Instance ${k + 1}` : 'This handout'),
    sizes: sizes.join(','),
  }));
  return [...own, ...PRESETS.filter(({ sizes }) => own.every((preset) => preset.sizes !== sizes))];
}
