import { braced } from '../coq/script.js';
import { machinesOf } from '../coverage.js';
import { applying, type Obligations, type Tactics, type Where } from './obligations.js';
import type { Probe } from './probe.js';
import type { Operation, Row } from './rows.js';
import { coq, each, enclosed, type Span, type Term } from './terms.js';

/** A box of time for each number of a span: for one operation of each job of a row, of each round, or of each triple. */
export interface Strand extends Span {
  readonly row: Row;
  readonly operation: Operation;
  readonly machine: Term;
  readonly start: Term;
  readonly finish: Term;
}

export const isParallel = (probe: Probe): boolean =>
  machinesOf(probe.setting.outline.reduction) === 'parallel machines';

export const coqBoxes = ({ machine, start, finish }: Strand): string =>
  `(fun i : Z => box ${[machine, start, finish].map((term) => coq(term('i'))).join(' ')})`;

/** A lemma of Plans.v by which box i of one strand does not clash with box k of another, and its premise. */
interface Reason {
  readonly lemma: string;
  readonly claim: string;
  readonly when?: string;
}

/** Either one reason for all boxes, or one for each side of the guard `k < i + shift`. */
type Separation = { readonly reasons: readonly Reason[]; readonly guard?: readonly [k: string, i: string] };

const SHIFTS = [0, 1, -1, 2];

/** The ways in which two strands may keep out of each other's way. They may be the same strand. */
function separationsOf(probe: Probe, a: Strand, b: Strand): Separation[] {
  const first = { lemma: 'comes_first _ _', claim: `${a.finish('i')} <= ${b.start('k')}` };
  const second = { lemma: 'comes_second _ _', claim: `${b.finish('k')} <= ${a.start('i')}` };
  const boxes = [a, b].map(({ machine, start, finish }, n) =>
    [machine, start, finish].map((term) => coq(term('ik'[n]))),
  );
  const byMachines = [
    {
      lemma: `on_lower_machine ${boxes.flat().join(' ')}`,
      claim: `${a.machine('i')} + 1 <= ${b.machine('k')}`,
    },
    {
      lemma: `on_higher_machine ${boxes.flat().join(' ')}`,
      claim: `${b.machine('k')} + 1 <= ${a.machine('i')}`,
    },
  ];
  const plain = [...(isParallel(probe) ? byMachines : []), first, second].map((reason) => ({
    reasons: [reason],
  }));
  const interleaved = SHIFTS.map((shift): Separation => {
    const [k, i] = ['k', shift === 0 ? 'i' : `i + ${enclosed(`${shift}`)}`];
    return {
      guard: [k, i],
      reasons: [
        { ...second, when: `${k} < ${i}` },
        { ...first, when: `${i} <= ${k}` },
      ],
    };
  });
  return a === b ? plain : [...plain, ...interleaved];
}

const pairsOf = (a: Strand, b: Strand): Where => ({
  over: [each('i', a), each('k', a === b ? { from: 'i + 1', to: a.to } : b)],
});

const onOtherMachines = (probe: Probe, a: Strand, b: Strand): boolean =>
  !isParallel(probe) && a.operation.machine !== b.operation.machine;

/** The first separation that holds on the samples. */
function findSeparation(probe: Probe, a: Strand, b: Strand): Separation | undefined {
  const { over } = pairsOf(a, b);
  return separationsOf(probe, a, b).find(({ reasons }) =>
    reasons.every((reason) => probe.seemsTrue({ ...reason, over })),
  );
}

/** Whether on the samples no two boxes of two strands clash, or of one. */
export const seemClear = (probe: Probe, a: Strand, b: Strand): boolean =>
  (a === b && a.from === a.to) || onOtherMachines(probe, a, b) || findSeparation(probe, a, b) !== undefined;

/** Proves `no_clash` of box i of one strand and box k of another, or a later box k of the same. */
export function areClear(needs: Obligations, probe: Probe, a: Strand, b: Strand): Tactics {
  if (a === b && a.from === a.to) return ['exfalso. cbn [strand_from strand_to] in *. lra.'];
  if (onOtherMachines(probe, a, b)) return ['intro same. discriminate same.'];
  // Where none holds, any will do to show that the plan fails.
  const { reasons, guard } = findSeparation(probe, a, b) ?? separationsOf(probe, a, b)[0];
  const names = [...new Set([a, b].map(({ row }) => row.member.id))].join(' and ');
  const proofs = reasons.map(({ lemma, claim, when }) => {
    const premise = needs.show(
      'clear',
      claim,
      `a partition keeps the jobs ${names} out of each other's way`,
      { ...pairsOf(a, b), when },
    );
    return applying(lemma, premise);
  });
  if (!guard) return proofs[0];
  return [`destruct (Qlt_le_dec ${guard.map(coq).join(' ')}) as [guard|guard].`, ...proofs.flatMap(braced)];
}
