import { type Grade, gradeOf } from '../../teach/course/check.js';
import { review, type Submission } from '../../teach/course/review.js';
import { memoryGuard } from '../search.js';

export default function work({ timeLimit, ...submission }: Submission & { timeLimit: number }): Grade {
  return gradeOf([...review(submission, { timeLimit, poll: memoryGuard() })]);
}
