interface HistoryEntry {
  readonly hash: string;
  /** What a reload needs besides. A tab's history keeps it even where storage is blocked or full. */
  readonly state: object;
}

/** Browsers ignore a page that changes its history much more often than this. */
const MILLISECONDS_BETWEEN_WRITES = 350;

/** Keeps the browser's address and history in step with the page. */
export class Address {
  private timer?: ReturnType<typeof setTimeout>;
  private written: string = '';

  /** `entry` gives nothing while the page has not settled on what to show. */
  constructor(readonly entry: () => HistoryEntry | undefined) {
    addEventListener('beforeunload', () => this.update());
    addEventListener('popstate', () => (this.written = ''));
  }

  /** A change by `typing` may wait a moment for the next ones. */
  update(typing: boolean = false): void {
    if (typing) {
      this.timer ??= setTimeout(() => this.update(), MILLISECONDS_BETWEEN_WRITES);
      return;
    }
    clearTimeout(this.timer);
    this.timer = undefined;
    const entry = this.entry();
    const written = JSON.stringify(entry);
    if (!entry || written === this.written) return;
    this.attempt(() => {
      history.replaceState(entry.state, '', entry.hash);
      this.written = written;
    });
  }

  /** Leaves the present entry behind, for the Back button. */
  push(): void {
    this.update();
    this.attempt(() => history.pushState(history.state, ''));
  }

  private attempt(write: () => void): void {
    try {
      write();
    } catch {
      // Browsers refuse this in a sandboxed frame or when it comes too often; the next change tries again.
    }
  }
}
