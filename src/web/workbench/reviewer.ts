import { type Check, type Grade, gradeOf } from '../../teach/course/check.js';
import type { Submission } from '../../teach/course/review.js';
import type { Figure } from '../../teach/explain/counterexample.js';
import { TaskWorker } from '../task-worker.js';

/** A pause in typing that is taken for the end of an edit. */
const MILLISECONDS_OF_QUIET = 400;

/** Has a worker check the latest text. Whatever was under way for an earlier one is ended. */
export class Reviewer {
  checks: readonly Check[] = [];
  figure?: Figure;
  /** The checks are of an earlier text, and stay only so that the page does not jump with every key. */
  stale: boolean = false;
  outcome: 'running' | Grade | { readonly stopped: string } = 'running';

  private readonly worker = new TaskWorker('review');
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly changed: () => void) {}

  get grade(): Grade | undefined {
    return typeof this.outcome === 'object' && 'verdict' in this.outcome ? this.outcome : undefined;
  }

  start(submission: Submission, { typing = false } = {}): void {
    this.cancel();
    this.outcome = 'running';
    this.stale = typing;
    if (!typing) this.forget();
    this.timer = setTimeout(() => this.run(submission), typing ? MILLISECONDS_OF_QUIET : 0);
  }

  stop(why: string = 'Nothing is known beyond what is listed.'): void {
    this.cancel();
    if (this.stale) this.forget();
    if (this.outcome === 'running') this.outcome = { stopped: why };
  }

  private forget(): void {
    this.checks = [];
    this.figure = undefined;
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.worker.stop();
  }

  private run(submission: Submission): void {
    this.worker.ask(
      submission,
      (reply) => {
        if ('value' in reply) {
          this.outcome = gradeOf(this.checks);
          this.figure = reply.value;
        } else {
          this.stop(reply.error);
        }
        this.changed();
      },
      (check) => {
        this.checks = [...(this.stale ? [] : this.checks), check];
        this.stale = false;
        this.figure = undefined;
        this.changed();
      },
    );
  }
}
