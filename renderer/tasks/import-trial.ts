import type { ReactiveControllerHost } from 'lit';
import type { Failure } from '../../shared/errors.ts';
import type { Streaming } from '../../shared/ipc/define.ts';
import type { Choices, Preview } from '../../shared/tasks/columns.ts';

/** Holds the preview of the user's latest choices. A change cancels the one that is under way. */
export class ImportTrial {
  chosen: Choices<number> = {};
  /** Until a change has its own, this is the one before. */
  preview: Preview | undefined;
  problem: Failure | undefined;
  isBusy = false;

  private running: Streaming | undefined;

  constructor(private readonly host: ReactiveControllerHost) {}

  change(changes: Choices<number>): void {
    this.running?.cancel();
    this.chosen = { ...this.chosen, ...changes };
    this.isBusy = true;
    this.host.requestUpdate();
    const running = window.api.tasks.previewImport(this.chosen, (preview) => {
      this.preview = preview;
      this.problem = preview.problem;
      this.host.requestUpdate();
    });
    this.running = running;
    void running.done.then((result) => {
      if (this.running !== running) return;
      if (!result.ok) this.problem = result.error;
      this.isBusy = false;
      this.host.requestUpdate();
    });
  }

  /** The choices that were shown, once the whole file has passed with them, and none was changed meanwhile. */
  async outcome(): Promise<Choices<number> | undefined> {
    const { running } = this;
    await running?.done;
    return this.running === running && !this.problem ? this.preview?.choices : undefined;
  }

  stop(): void {
    this.running?.cancel();
    this.running = undefined;
  }
}
