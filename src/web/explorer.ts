import type { Findings } from '../explain/findings.js';
import type { Explanation } from '../explain/lesson.js';
import type { Margin } from '../explain/margins.js';
import type { PageData } from '../explain/page.js';
import type { Arrangement } from '../explain/subject.js';
import { swapped } from '../explain/swap.js';
import { BUILT_IN } from '../gadget/built-in.js';
import { Lane } from './lane.js';
import { readLink, type State, writeLink } from './link.js';
import { type Hunt, OWN_FILE, type Problem, type Reply } from './messages.js';

/** Where a refusal is shown. */
export type Source = 'controls' | 'constants';

const same = (a?: Problem, b?: Problem): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * The page's state. A change is first told by a worker and only then adopted, so bad input leaves the page and its
 * link as they were.
 */
export class Explorer {
  state?: State;
  view?: Explanation;
  refusal?: { readonly source: Source; readonly message: string };
  /** Each is missing while its worker runs. */
  findings?: Reply<Findings>;
  margins?: Reply<readonly Margin[]>;
  hunt?: Reply<Hunt> | 'running';

  readonly start: Problem;
  private pending?: State;
  private readonly lanes = {
    tell: new Lane('tell'),
    solve: new Lane('solve'),
    margins: new Lane('margins'),
    hunt: new Lane('hunt'),
  };

  constructor(
    readonly data: PageData,
    private readonly changed: () => void,
  ) {
    const { source, name, instances } = data;
    const gadget = BUILT_IN.get(name) === source.text ? name : OWN_FILE;
    this.start = { sizes: instances[0].sizes.join(','), shift: false, gadget, set: source.set };
  }

  get busy(): boolean {
    return this.pending !== undefined;
  }

  open(hash: string): void {
    this.refusal = undefined;
    this.tell(readLink(hash, this.start), 'controls', (message) => {
      this.refusal = { source: 'controls', message: `The link could not be used. ${message}` };
      if (!this.state) this.tell({ problem: this.start }, 'controls');
    });
  }

  /** Other sizes start as given. Another gadget keeps the triples, unless its jobs may stand for no sizes. */
  change(change: Partial<Problem>, source: Source, arrangement?: Arrangement): void {
    const { problem, arrangement: old } = this.latest();
    const next = { ...problem, ...change };
    const keeps = old && change.sizes === undefined && old.order.length > 0 && change.gadget !== OWN_FILE;
    this.refusal = undefined;
    this.tell(
      { problem: next, arrangement: arrangement ?? (keeps ? { order: old.order } : undefined) },
      source,
    );
  }

  show(arrangement?: Arrangement): void {
    this.refusal = undefined;
    this.tell({ problem: this.state!.problem, arrangement }, 'controls');
  }

  /** The schedule that the next move starts from, which may not be drawn yet. */
  get arrangement(): Arrangement {
    const { problem, arrangement } = this.latest();
    return (same(problem, this.state!.problem) && arrangement) || this.view!.board!.arrangement;
  }

  swap(a: number, b: number): void {
    this.show(swapped(this.arrangement, a, b));
  }

  toggleHunt(): void {
    this.lanes.hunt.stop();
    this.hunt = this.hunt === 'running' ? undefined : 'running';
    if (this.hunt) {
      this.lanes.hunt.ask({ problem: this.state!.problem, own: this.data.source }, (reply) => {
        this.hunt = reply;
        this.changed();
      });
    }
    this.changed();
  }

  private latest(): State {
    return this.pending ?? this.state ?? { problem: this.start };
  }

  private tell(state: State, source: Source, refused?: (message: string) => void): void {
    const { problem, arrangement } = state;
    if (this.pending && !same(problem, this.pending.problem)) this.lanes.tell.stop();
    this.pending = state;
    const had = this.findings;
    const findings = had && 'value' in had && same(problem, this.state?.problem) ? had.value : undefined;
    this.lanes.tell.ask({ problem, own: this.data.source, arrangement, findings }, (reply) => {
      this.pending = undefined;
      if ('value' in reply) this.adopt(state, reply.value);
      else if (refused) refused(reply.error);
      else this.refusal = { source, message: reply.error };
      // The solver answered meanwhile, so the story lacks its verdict.
      if (this.findings && this.findings !== had) this.tell(this.state!, source);
      this.changed();
    });
    this.changed();
  }

  private adopt(state: State, view: Explanation): void {
    const { problem } = state;
    const old = this.state?.problem;
    [this.state, this.view] = [state, view];
    try {
      history.replaceState(null, '', writeLink(state));
    } catch {
      // Browsers refuse this in a sandboxed frame or when it comes too often; the next change tries again.
    }
    if (same(problem, old)) return;

    const { solve, margins, hunt } = this.lanes;
    if (!old || !same({ ...old, sizes: problem.sizes, shift: problem.shift }, problem)) {
      hunt.stop();
      this.hunt = undefined;
    }
    const request = { problem, own: this.data.source };
    this.findings = this.margins = undefined;
    solve.stop();
    solve.ask(request, (reply) => {
      this.findings = reply;
      if (!this.pending) this.tell(this.state!, 'controls');
    });
    margins.stop();
    margins.ask(request, (reply) => {
      this.margins = reply;
      this.changed();
    });
  }
}
