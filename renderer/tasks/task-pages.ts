import type { ReactiveControllerHost } from 'lit';
import type { ListQuery } from '../../shared/tasks/contract.ts';
import type { Task } from '../../shared/tasks/task.ts';

export type View = Pick<ListQuery, 'search' | 'status' | 'sort'>;

const MARGIN = 30;

/**
 * Holds the rows around those on screen. One request runs at a time, and the next asks for what is
 * wanted by then, so fast typing or scrolling builds no queue.
 */
export class TaskPages {
  /** Undefined until the first answer. */
  total: number | undefined;
  error = '';

  private rows: Task[] = [];
  private offset = 0;
  private limit = 0;
  private loadedFor: View | undefined;
  private wanted: { view: View; first: number; end: number } | undefined;
  private isLoading = false;
  private isStale = false;
  private waiting: (() => void)[] = [];

  constructor(private readonly host: ReactiveControllerHost) {}

  at(index: number): Task | undefined {
    return this.rows[index - this.offset];
  }

  indexOf(id: string | undefined): number | undefined {
    const index = this.rows.findIndex((task) => task.id === id);
    return index < 0 ? undefined : this.offset + index;
  }

  want(view: View, first: number, end: number): void {
    this.wanted = { view, first, end };
    void this.load();
  }

  refresh(): void {
    this.isStale = true;
    void this.load();
  }

  /** Resolves once the rows are as main has them now. */
  settled(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.refresh();
    });
  }

  private async load(): Promise<void> {
    if (this.isLoading || !this.wanted) return;
    const { view, first, end } = this.wanted;
    const isCovered =
      view === this.loadedFor && first >= this.offset && end <= this.offset + this.limit;
    if (isCovered && !this.isStale) return;

    this.isLoading = true;
    this.isStale = false;
    const offset = Math.max(first - MARGIN, 0);
    const limit = Math.min(end + MARGIN - offset, 500);
    const result = await window.api.tasks.list({ ...view, offset, limit });
    this.isLoading = false;
    if (view !== this.wanted.view) return this.refresh(); // The answer to an earlier question.

    this.loadedFor = view;
    this.offset = offset;
    this.limit = limit;
    this.error = result.ok ? '' : result.error.message;
    this.rows = result.ok ? result.value.rows : []; // The old ones belong to another offset.
    if (result.ok) this.total = result.value.total;
    this.host.requestUpdate(); // The host then says again what it wants.
    if (!this.isStale) for (const resolve of this.waiting.splice(0)) resolve();
  }
}
