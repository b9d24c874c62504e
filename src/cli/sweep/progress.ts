import { counted, grouped } from '../../core/exact/display.js';

const BAR_WIDTH = 20;

/** Instances get slower as m and B grow, so the estimate uses only the last few seconds. */
const RECENT_MILLISECONDS = 10_000;

export interface Status {
  readonly done: number;
  /** Undefined where the range is too large to count. */
  readonly total?: number;
  readonly mismatches: number;
  /** Where the sweep is, as in `m = 3, B = 41`. */
  readonly place?: string;
}

/** A duration to the one or two figures that an estimate has. */
function roughly(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  if (seconds < 48 * 3600) return `${Math.round(seconds / 3600)} h`;
  const days = Math.round(seconds / 86_400);
  return days < 730 ? `${days} days` : `${grouped(Math.round(days / 365))} years`;
}

/** One line of progress. What a narrow terminal cuts off matters least. */
export function progressLine({ done, total, mismatches, place }: Status, perSecond: number): string {
  const parts: string[] = [];
  if (total === undefined)
    parts.push(`${counted(done, 'instance')}, ${grouped(Math.round(perSecond))} a second`);
  else {
    const share = total === 0 ? 1 : done / total;
    const bar = '#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    parts.push(`[${bar}] ${Math.floor(share * 100)}% ${grouped(done)} of ${grouped(total)}`);
    if (perSecond > 0) parts.push(`about ${roughly((total - done) / perSecond)} left`);
  }
  if (mismatches > 0) parts.push(counted(mismatches, 'mismatch', 'mismatches'));
  return [...parts, ...(place ? [place] : [])].join(', ');
}

/** Draws progress on a terminal, and nothing anywhere else. */
export class ProgressBar {
  private readonly samples: { time: number; done: number }[] = [];

  draw(status: Status): void {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    const time = performance.now();
    this.samples.push({ time, done: status.done });
    // The oldest sample stays while nothing was finished since, or one slow instance would stop the estimate.
    while (this.samples[1]?.time < time - RECENT_MILLISECONDS && this.samples[1].done < status.done)
      this.samples.shift();
    const [oldest] = this.samples;
    const perSecond = time > oldest.time ? (1000 * (status.done - oldest.done)) / (time - oldest.time) : 0;
    const line = progressLine(status, perSecond).slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(`\r${line}\u001b[K`);
  }

  clear(): void {
    if (this.samples.length > 0) process.stderr.write('\r\u001b[K');
  }
}
