import { unlessTooLarge, type Work } from '../../core/exact/work.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { printAssumptions } from '../claims/statement.js';
import { SOURCES } from '../../model/sources/index.js';
import type { Estimator, Estimate } from './estimate.js';
import { LargeInstances } from './exponential.js';
import { Lengths } from './length.js';
import { Unbounded } from './magnitude.js';
import type { Quantities, Quantity } from './quantities.js';
import { RAYS } from './rays.js';

/** What a reduction would show of its scheduling problem, if it is right. */
export interface Hardness {
  readonly shows: 'strong' | 'ordinary' | 'neither' | 'unknown';
  readonly because: string;
}

const OPENINGS: Readonly<Record<Hardness['shows'], string>> = {
  strong: 'it shows strong NP-hardness',
  ordinary: 'it shows NP-hardness in the ordinary sense',
  neither: 'it does not show NP-hardness by itself',
  unknown: 'it is unknown whether it shows NP-hardness',
};

/** The verdict as one sentence. For a reduction that has been proved `right`, it has no "if". */
export function hardnessLine({ shows, because }: Hardness, right: boolean = false): string {
  return `${right ? 'The reduction is right, and' : 'If the reduction is right,'} ${OPENINGS[shows]}: ${because}.`;
}

export interface SizeBounds extends Quantities {
  readonly counts: readonly Estimate[];
  readonly pseudopolynomial: boolean | null;
}

export function hardnessOf(
  reduction: Reduction,
  bounds: SizeBounds,
  estimator: Estimator,
  work: Work,
): Hardness {
  const { counts, kinds, numbers, pseudopolynomial } = bounds;
  const { title, stronglyHard } = SOURCES[reduction.from];
  const assumed = printAssumptions(reduction.assumptions).join('; ');
  const proviso = assumed && `. This takes on trust that ${title} stays as hard when ${assumed}`;
  if (stronglyHard && pseudopolynomial)
    return {
      shows: 'strong',
      because: `${title} is strongly NP-hard, and the jobs and their numbers are bounded by polynomials${proviso}`,
    };

  const lengths = new Lengths(reduction.definitions, stronglyHard, work);
  const whyLong = ({ formula, ranges }: Quantity): string | undefined => {
    try {
      return unlessTooLarge(() => lengths.check(formula, ranges))
        ? undefined
        : 'the formulas are too large to bound';
    } catch (error) {
      if (error instanceof Unbounded) return error.message;
      throw error;
    }
  };
  // The length of a weakly NP-hard source bounds n, but only the logarithms of B and the sizes.
  const isFew = ({ magnitude }: Estimate): boolean => !!magnitude && (stronglyHard || magnitude.size.B <= 0);
  const many = counts.filter((count) => !isFew(count));
  const long = [...counts, ...numbers].filter(whyLong);
  if (many.length + long.length === 0) {
    const unbounded = pseudopolynomial === false ? 'are not' : 'were not shown to be';
    const notStrong = stronglyHard
      ? `its numbers ${unbounded} bounded by polynomials`
      : `${title} is not strongly NP-hard`;
    const because = `it makes polynomially many jobs, with numbers of polynomial length. Strong NP-hardness does not follow, since ${notStrong}`;
    return { shows: 'ordinary', because: because + proviso };
  }

  const { wide, tall } = RAYS[reduction.from];
  const together = new LargeInstances(reduction, wide, work);
  const bySize = tall && new LargeInstances(reduction, tall, work);
  /** How a count is shown to be exponential in the length of the input, and on which instances. */
  const howMany = (count: Quantity): string | undefined => {
    // A size is exponential in its own length.
    if (bySize?.keepsPace(count)) return `grows with the sizes (${bySize.ray.about})`;
    if (together.excess(count)) return `outgrows every polynomial (${together.ray.about})`;
    return undefined;
  };
  // A number of machines can be written in binary, so too many of them leave the question open.
  for (const count of many.filter(({ kind }) => kind !== 'machines')) {
    const how = howMany(count);
    if (!how) continue;
    const compact = long.length === 0 && kinds.every((kind) => isFew(estimator.estimate(kind)));
    const rescue = compact
      ? `. The reduction is polynomial only if identical jobs are listed once, with their number, so it speaks of that high-multiplicity form of the problem${proviso}`
      : '';
    return {
      shows: 'neither',
      because: `${count.name} ${how}, so listing them one by one takes more than polynomial time${rescue}`,
    };
  }
  const huge = long.find((number) => bySize?.excess(number));
  if (huge)
    return { shows: 'neither', because: `${huge.name} has exponentially many digits (${tall!.about})` };
  return {
    shows: 'unknown',
    because:
      many.length > 0
        ? `no polynomial in the input's length was found to bound ${many[0].name}`
        : `${long[0].name} was not shown to have polynomial length, or to be found in polynomial time: ${whyLong(long[0])}`,
  };
}
