import { Budget, type SearchOptions } from '../../core/budget.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { storyOf } from '../../model/gadget/story.js';
import { type Tag, timedInPieces } from '../gantt/bars.js';
import { type Chart, chartOfTimed } from '../gantt/chart.js';
import { jobCount, type Run } from '../../model/scheduling/jobs.js';
import { ModelError } from '../../model/scheduling/model-error.js';
import { notationOf } from '../../model/scheduling/notation.js';
import { evaluateSchedule } from '../../model/scheduling/schedule.js';
import { type Instance, instanceJson, type SourceName, sourceOf } from '../../model/sources/index.js';
import { asGiven } from './arrangement.js';
import { type JudgedSchedule, judgeSchedule, type Timing, timingOf } from './judged-schedule.js';
import type { Findings } from './findings.js';
import { type Constant, constantEntries, familyEntries, type FamilyEntry } from './glossary.js';
import { runningSumsOf, blockGadgetOf, spareOf } from './running-sums.js';
import { marginsOf } from './margins.js';
import type { Arrangement } from './moves.js';
import { isPinned } from './pinning.js';
import { type Argument, argumentSections, isInBlocks } from './story/argument.js';
import { jobsSection } from './story/jobs.js';
import { constantsSection, puzzleSection } from './story/opening.js';
import { verdictSection } from './story/outcome.js';
import { type Section, warning } from './story/parts.js';
import { type Defence, reasonSections } from './story/reasons.js';
import { blocksSection, chartSection } from './story/schedule.js';
import { type Subject, subjectOf, turned } from './subject.js';

/** A reduction told on one instance and one schedule. It is plain data, for JSON and for a worker's reply. */
export interface Explanation {
  readonly reduction: string;
  readonly title?: string;
  readonly set: readonly string[];
  /** If so, the board and the story read the schedule backwards; `runs` and `chart` do not. */
  readonly mirrored: boolean;
  readonly source: SourceName;
  /** The problem that the jobs are an instance of, in three-field notation. */
  readonly notation?: string;
  /** Only for 3-PARTITION. */
  readonly m?: number;
  readonly bound: number;
  readonly sizes: readonly number[];
  readonly shift: number;
  readonly jobs: number;
  readonly constants: readonly Constant[];
  readonly families: readonly FamilyEntry[];
  /** The schedule on show. Missing, like the board, where the gadget is malformed. */
  readonly runs?: readonly Run[];
  readonly board?: JudgedSchedule;
  /** Missing where the board is drawn by position. */
  readonly chart?: Chart;
  /** The sum of i·λ_i after each block, where the paper's argument applies to the schedule. */
  readonly runningSums?: readonly string[];
  /** The time that one unit of that sum costs: the paper's N + 3. */
  readonly step?: number;
  readonly sections: readonly Section[];
}

/** The sections that depend on what the searches found, and not on the schedule on show. */
interface FindingsTold {
  readonly reasons: readonly Section[];
  readonly verdict: readonly Section[];
}

/** The most that is spent on the claims, or on showing that the blocks are pinned. A lesson can be told without either. */
const EXTRA_SECONDS = 5;

/** Holds what depends only on the reduction and the instance, so that each new schedule is told at once. */
export class Lesson {
  /** Missing where the gadget is malformed. */
  readonly subject?: Subject;
  private readonly argument?: Argument;
  private readonly defence?: Defence;
  private readonly fault?: string;
  private readonly constants: readonly Constant[];
  private lastTold?: FindingsTold & { readonly key: string };

  constructor(
    readonly reduction: Reduction,
    readonly instance: Instance,
    options: SearchOptions = {},
  ) {
    const budget = new Budget(options).toFinish();
    try {
      this.subject = subjectOf(reduction, instance);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      this.fault = error.message;
    }
    this.constants = constantEntries(reduction, instance);
    const { subject } = this;
    const blockGadget = subject && blockGadgetOf(subject);
    const { timeLimit, poll } = budget.rest();
    const limits = { timeLimit: Math.min(timeLimit!, EXTRA_SECONDS), poll };
    if (blockGadget)
      this.argument = {
        blockGadget,
        pinned: isPinned(subject, blockGadget, limits),
        spare: spareOf(subject, blockGadget),
      };
    else if (subject) {
      const claims =
        reduction.claims.length > 0 ? marginsOf(reduction, instance, { ownOnly: true, ...limits }) : [];
      this.defence = { story: storyOf(subject.gadget), claims };
    }
  }

  /** Without an arrangement, the sizes run as given. Without findings, the story stops short of its verdict. */
  tell(arrangement?: Arrangement, findings?: Findings): Explanation {
    const { reduction, instance, subject, argument, constants } = this;
    const families = familyEntries(reduction);
    const common = {
      reduction: reduction.name,
      title: reduction.title,
      set: reduction.source.set,
      mirrored: reduction.mirror,
      source: sourceOf(instance).name,
      ...instanceJson(instance),
      shift: instance.shift,
      constants,
      families,
    };
    if (!subject) {
      const parts = [warning(`The gadget is broken: ${this.fault}.`)];
      const verdict: Section = { id: 'verdict', title: 'The verdict', parts };
      return {
        ...common,
        jobs: 0,
        sections: [puzzleSection(instance), ...constantsSection(constants), verdict],
      };
    }

    const given = arrangement ?? asGiven(subject);
    // A drawing by position has room only for threes.
    const shown = subject.byPosition && given.lengths ? { ...given, lengths: undefined } : given;
    const timing = timingOf(subject, shown);
    const board = judgeSchedule(subject, shown, timing);
    const { jobs } = subject.gadget;
    const runs = turned(subject, timing.schedule);
    const drawn = subject.byPosition ? undefined : drawnToScale(subject, board, timing);
    const inBlocks = argument && isInBlocks(shown);
    const { reasons, verdict } = this.tellFindings(subject, findings, board.refutes);
    return {
      ...common,
      notation: notationOf(jobs),
      jobs: jobCount(jobs.jobs),
      runs,
      board,
      chart: drawn?.chart,
      runningSums: inBlocks
        ? runningSumsOf(subject, argument.blockGadget, shown.order).map(({ running }) => `${running}`)
        : undefined,
      step: argument?.blockGadget.step,
      sections: [
        puzzleSection(instance),
        jobsSection(subject, argument?.blockGadget, families),
        ...constantsSection(constants),
        ...(argument ? argumentSections(subject, argument, shown) : reasons),
        ...(drawn ? [drawn.section] : []),
        ...(drawn || inBlocks ? [] : [blocksSection(board)]),
        ...verdict,
      ],
    };
  }

  /** These sections time several schedules of their own, so they are kept from move to move. */
  private tellFindings(
    subject: Subject,
    findings: Findings | undefined,
    shownRefutes: boolean,
  ): FindingsTold {
    // A worker gets a fresh copy of the findings with each move.
    const key = JSON.stringify([findings, shownRefutes]);
    if (this.lastTold?.key !== key)
      this.lastTold = {
        key,
        reasons: this.defence ? reasonSections(subject, this.defence, findings) : [],
        verdict: findings ? [verdictSection(subject, findings, shownRefutes)] : [],
      };
    return this.lastTold;
  }
}

/** The chart of the gadget's own jobs, and the section that tells of it. */
function drawnToScale(
  subject: Subject,
  board: JudgedSchedule,
  { schedule, evaluation, value }: Timing,
): { chart: Chart; section: Section } {
  const { jobs, reduction } = subject.gadget;
  const own = reduction.mirror ? evaluateSchedule(jobs, turned(subject, schedule)) : evaluation;
  const pieces = timedInPieces(jobs, own);
  const tagOf = board.groups.length > 0 ? sizeTags(subject, board) : undefined;
  const chart = chartOfTimed(jobs, { pieces, value }, jobs, tagOf);
  return { chart, section: chartSection(jobs, pieces.runs, board, chart) };
}

/** A size's job carries the size, and the colour of its group. */
function sizeTags({ gadget }: Subject, { groups }: JudgedSchedule): (id: string) => Tag {
  const { jobs, origins, instance } = gadget;
  const hues = new Map(groups.flatMap(({ items }, hue) => items.map((item) => [item, hue])));
  const items = new Map(jobs.jobs.map(({ id }, kind) => [id, origins[kind].item]));
  return (id) => {
    const item = items.get(id);
    return item === undefined ? {} : { item, size: instance.sizes[item], hue: hues.get(item) };
  };
}
