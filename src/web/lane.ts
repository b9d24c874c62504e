import type { Replies, Reply, Request } from './messages.js';

/** The bundle of worker.ts, put in by the build: a page opened from disk can load no second file. */
declare const WORKER_CODE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_CODE], { type: 'text/javascript' }));

/** A worker for one kind of task. Only the latest request gets its reply. */
export class Lane<Task extends keyof Replies> {
  private worker?: Worker;
  private waiting = 0;

  constructor(private readonly task: Task) {}

  ask(request: Omit<Request, 'task'>, then: (reply: Reply<Replies[Task]>) => void): void {
    this.worker ??= new Worker(WORKER_URL);
    this.worker.onmessage = ({ data }) => {
      if (--this.waiting === 0) then(data);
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
    [this.worker, this.waiting] = [undefined, 0];
  }
}
