import type { Case, NoCase, Pass } from '../claims/case.js';
import { Group, subjectOf } from './group.js';
import { blockCases } from './scenes/block.js';
import { gadgetCases, modelCases } from './scenes/gadget.js';
import { layoutCases, movedCases } from './scenes/layout.js';
import { mirrorCases } from './scenes/mirror.js';
import { patternCases } from './scenes/patterns.js';
import { ruleCases } from './scenes/rules.js';
import { mooreCases, sharedCases } from './scenes/shared.js';
import { searchCases } from './scenes/structure.js';

/** The cases of the scenes in proofs-check/scenes.yaml that need no gadget. */
export const GENERAL_CASES: Readonly<Record<string, () => Iterable<Case>>> = {
  patterns: patternCases,
  aging: () => ruleCases('aging'),
  learning: () => ruleCases('learning'),
  mirror: mirrorCases,
  shared: sharedCases,
  moore: mooreCases,
};

const passOf = (cases: Readonly<Record<string, (group: Group) => Iterable<Case | NoCase>>>): Pass => ({
  scenes: Object.keys(cases),
  over(reduction, batch, budget) {
    const subject = subjectOf(reduction);
    const parts = subject.regular ? [batch] : batch.map((instance) => [instance]);
    const groups = parts.map((instances) => new Group(subject, instances, budget));
    return function* (scene) {
      for (const group of groups) yield* cases[scene](group);
    };
  },
});

/** The other scenes, cheap ones first, so that a time limit costs the searches and not (8) to (19). */
export const PAPER_PASSES: readonly Pass[] = [
  passOf({ model: modelCases, gadget: gadgetCases, block: blockCases }),
  passOf({ layout: layoutCases, moved: movedCases }),
  passOf({ search: searchCases }),
];
