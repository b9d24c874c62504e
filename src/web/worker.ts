import { InputError } from '../core/errors.js';
import type { Submission } from '../teach/course/review.js';
import type { Reply, Request } from './messages.js';
import { answer } from './tasks.js';
import { reviewAndDraw } from './workbench/task.js';

addEventListener('message', ({ data }: MessageEvent<Request | (Submission & { task: 'review' })>) => {
  let reply: Reply<unknown>;
  try {
    reply = {
      value: data.task === 'review' ? reviewAndDraw(data, (check) => postMessage({ check })) : answer(data),
    };
  } catch (error) {
    const { message } = error as Error;
    reply = { error: error instanceof InputError ? message : `A fault in tripart: ${message}` };
  }
  postMessage(reply);
});
