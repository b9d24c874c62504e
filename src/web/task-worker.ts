import type { Check } from '../teach/course/check.js';
import type { Submission } from '../teach/course/review.js';
import type { Figure } from '../teach/explain/counterexample.js';
import type { Replies, Reply, Request } from './messages.js';

/** The bundle of worker.ts, put in by the build: a page opened from disk can load no second file. */
declare const WORKER_CODE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_CODE], { type: 'text/javascript' }));

type Answers = Replies & { readonly review: Figure | undefined };

/** A worker for one kind of task. Only the latest request gets its reply. */
export class TaskWorker<Task extends keyof Answers> {
  private worker?: Worker;
  private waiting = 0;

  constructor(private readonly task: Task) {}

  /** A review tells each of its checks `meanwhile`. */
  ask(
    request: Task extends 'review' ? Submission : Omit<Request, 'task'>,
    then: (reply: Reply<Answers[Task]>) => void,
    meanwhile?: (check: Check) => void,
  ): void {
    this.worker ??= new Worker(WORKER_URL);
    this.worker.onmessage = ({ data }) => {
      if ('check' in data) meanwhile?.(data.check);
      else if (--this.waiting === 0) then(data);
    };
    this.worker.onerror = () => {
      this.stop();
      then({ error: 'The browser stopped the computation, perhaps for lack of memory.' });
    };
    this.waiting++;
    this.worker.postMessage({ ...request, task: this.task });
  }

  /** A search never yields, so the only way to stop it is to end its worker. */
  stop(): void {
    if (this.waiting === 0) return;
    this.worker!.onmessage = null;
    this.worker!.terminate();
    this.worker = undefined;
    this.waiting = 0;
  }
}
