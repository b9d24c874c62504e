import type { Case, NoCase, Pass } from '../claims/case.js';
import { Group, paperReductionOf } from './group.js';
import { blockCases } from './case-sets/block.js';
import { gadgetCases, modelCases } from './case-sets/gadget.js';
import { layoutCases, movedCases } from './case-sets/layout.js';
import { mirrorCases } from './case-sets/mirror.js';
import { patternCases } from './case-sets/patterns.js';
import { ruleCases } from './case-sets/rules.js';
import { mooreCases, sharedCases } from './case-sets/shared.js';
import { searchCases } from './case-sets/structure.js';

/** The cases of the case sets in proofs-check/case-sets.yaml that need no gadget. */
export const GENERAL_CASES: Readonly<Record<string, () => Iterable<Case>>> = {
  patterns: patternCases,
  aging: () => ruleCases('aging'),
  learning: () => ruleCases('learning'),
  mirror: mirrorCases,
  shared: sharedCases,
  moore: mooreCases,
};

const passOf = (cases: Readonly<Record<string, (group: Group) => Iterable<Case | NoCase>>>): Pass => ({
  caseSets: Object.keys(cases),
  over(reduction, batch, budget) {
    const paper = paperReductionOf(reduction);
    const parts = paper.regular ? [batch] : batch.map((instance) => [instance]);
    const groups = parts.map((instances) => new Group(paper, instances, budget));
    return function* (caseSet) {
      for (const group of groups) yield* cases[caseSet](group);
    };
  },
});

/** The other case sets, cheap ones first, so that a time limit costs the searches and not (8) to (19). */
export const PAPER_PASSES: readonly Pass[] = [
  passOf({ model: modelCases, gadget: gadgetCases, block: blockCases }),
  passOf({ layout: layoutCases, moved: movedCases }),
  passOf({ search: searchCases }),
];
