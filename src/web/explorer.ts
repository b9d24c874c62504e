import type { Findings } from '../teach/explain/findings.js';
import type { Explanation } from '../teach/explain/lesson.js';
import type { Margin } from '../teach/explain/margins.js';
import { type Arrangement, cutInto, shifted, swapped } from '../teach/explain/moves.js';
import type { PageData } from '../teach/explain/page.js';
import { BUILT_IN } from '../model/gadget/built-in.js';
import type { ReductionSource } from '../model/gadget/reduction.js';
import { sourceOf, type Witness } from '../model/sources/index.js';
import { TaskWorker } from './task-worker.js';
import { readLink, type LinkState } from './link.js';
import {
  type Hunt,
  type Numbers,
  OWN_FILE,
  type Problem,
  type Reply,
  type Request,
  typed,
} from './messages.js';

/** Where a refusal is shown. */
export type Panel = 'controls' | 'constants';

/** A state with the text that OWN_FILE stands for. */
type Wish = LinkState & Pick<Request, 'own' | 'spare'>;

const gadgetKey = ({ problem: { gadget, set }, own }: Wish): string =>
  JSON.stringify([gadget, set, own.text]);
const keyOf = (wish: Wish): string => {
  const { sizes, bound, shift } = wish.problem;
  return JSON.stringify([gadgetKey(wish), sizes, bound, shift]);
};
const same = (a: Wish, b?: Wish): boolean => b !== undefined && keyOf(a) === keyOf(b);

/**
 * The page's state. A change is first told by a worker and only then adopted, so bad input leaves the page and its
 * link as they were.
 */
export class Explorer {
  state?: Wish;
  view?: Explanation;
  /** How the sizes were read, unless they are a plain list. */
  reading?: string;
  refusal?: { readonly source: Panel; readonly message: string };
  /** Each is missing while its worker runs. */
  findings?: Reply<Findings>;
  margins?: Reply<readonly Margin[]>;
  hunt?: Reply<Hunt> | 'running';

  readonly start: Problem;
  private pending?: Wish;
  private readonly workers = {
    tell: new TaskWorker('tell'),
    solve: new TaskWorker('solve'),
    margins: new TaskWorker('margins'),
    hunt: new TaskWorker('hunt'),
  };

  constructor(
    readonly data: PageData,
    private readonly changed: () => void,
  ) {
    const { source, name, instances } = data;
    const gadget = BUILT_IN.get(name) === source.text ? name : OWN_FILE;
    this.start = { ...typed(instances[0] ?? { sizes: [] }), gadget, set: source.set };
  }

  get busy(): boolean {
    return this.pending !== undefined;
  }

  /** The file that OWN_FILE stands for. */
  get own(): ReductionSource {
    return this.state?.own ?? this.data.source;
  }

  /** An address without sizes gets the handout's, or a preset where those do not fit its gadget. */
  open(hash: string, own: ReductionSource = this.own): void {
    const [first] = this.data.instances;
    const spare = { from: first && sourceOf(first).name };
    const hasSizes = new URLSearchParams(hash.slice(1)).has('sizes');
    this.refusal = undefined;
    this.tell(
      { ...readLink(hash, this.start), own, spare: hasSizes ? undefined : spare },
      'controls',
      (message) => {
        this.refusal = { source: 'controls', message: `The link could not be used. ${message}` };
        if (!this.state) this.tell({ problem: this.start, own: this.own, spare }, 'controls');
      },
    );
  }

  /** Shows a file as the page's own. Without an instance, the present one stays if it fits. */
  load({
    source,
    instance,
    arrangement,
  }: {
    source: ReductionSource;
    instance?: Numbers;
    arrangement?: Arrangement;
  }): void {
    // A bound is passed on as it is: only the worker knows whether the file's source needs one.
    const numbers = instance && { ...typed(instance), bound: instance.bound?.toString() };
    const problem = { ...(this.state?.problem ?? this.start), ...numbers, gadget: OWN_FILE, set: source.set };
    this.refusal = undefined;
    this.tell(
      { problem, arrangement, own: source, spare: instance ? undefined : { from: this.view?.source } },
      'controls',
    );
  }

  /** Other sizes start as given. Another gadget keeps the groups, unless its jobs may stand for no sizes. */
  change(change: Partial<Problem>, source: Panel, arrangement?: Arrangement): void {
    const { problem, arrangement: old } = this.pending ?? this.state ?? { problem: this.start };
    const keeps = old && change.sizes === undefined && old.order.length > 0 && change.gadget !== OWN_FILE;
    this.refusal = undefined;
    this.tell(
      {
        problem: { ...problem, ...change },
        arrangement: arrangement ?? (keeps ? { order: old.order, lengths: old.lengths } : undefined),
        own: this.own,
        spare: change.gadget === undefined ? undefined : { from: this.view?.source },
      },
      source,
    );
  }

  show(arrangement?: Arrangement): void {
    this.refusal = undefined;
    this.tell({ ...this.state!, arrangement }, 'controls');
  }

  /** The schedule that the next move starts from, which may not be drawn yet. */
  get arrangement(): Arrangement {
    const pending = same(this.state!, this.pending) ? this.pending!.arrangement : undefined;
    return pending ?? this.view!.board!.arrangement;
  }

  /** The groups of that schedule. */
  get groups(): Witness {
    const { order, lengths = this.view!.board!.groups.map(({ items }) => items.length) } = this.arrangement;
    return cutInto(order, lengths);
  }

  swap(a: number, b: number): void {
    this.show(swapped(this.arrangement, a, b));
  }

  shift(item: number, group: number): void {
    this.show(shifted(this.groups, item, group));
  }

  toggleHunt(): void {
    this.workers.hunt.stop();
    this.hunt = this.hunt === 'running' ? undefined : 'running';
    if (this.hunt) {
      this.workers.hunt.ask(this.state!, (reply) => {
        this.hunt = reply;
        this.changed();
      });
    }
    this.changed();
  }

  private tell(wish: Wish, source: Panel, refused?: (message: string) => void): void {
    if (this.pending && !same(wish, this.pending)) this.workers.tell.stop();
    this.pending = wish;
    const had = this.findings;
    const findings = had && 'value' in had && same(wish, this.state) ? had.value : undefined;
    this.workers.tell.ask({ ...wish, findings }, (reply) => {
      this.pending = undefined;
      if ('value' in reply) {
        const { problem, view, replaced, reading } = reply.value;
        this.reading = reading;
        this.adopt({ problem, own: wish.own, arrangement: replaced ? undefined : wish.arrangement }, view);
      } else if (refused) refused(reply.error);
      else this.refusal = { source, message: reply.error };
      // The solver answered meanwhile, so the story lacks its verdict.
      if (this.findings && this.findings !== had) this.tell(this.state!, source);
      this.changed();
    });
    this.changed();
  }

  private adopt(state: Wish, view: Explanation): void {
    const old = this.state;
    this.state = state;
    this.view = view;
    if (same(state, old)) return;

    const { solve, margins, hunt } = this.workers;
    if (!old || gadgetKey(old) !== gadgetKey(state)) {
      hunt.stop();
      this.hunt = undefined;
    }
    this.findings = undefined;
    this.margins = undefined;
    solve.stop();
    solve.ask(state, (reply) => {
      this.findings = reply;
      if (!this.pending) this.tell(this.state!, 'controls');
    });
    margins.stop();
    margins.ask(state, (reply) => {
      this.margins = reply;
      this.changed();
    });
  }
}
