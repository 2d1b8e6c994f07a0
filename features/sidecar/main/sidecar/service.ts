// `shell.sidecar`: keeps the program running for as long as the app runs.
import { EventEmitter } from 'node:events';
import { AppError, messageOf } from '../../shared/errors.ts';
import { log } from '../log.ts';
import { beforeExit } from '../quit.ts';
import { launch, type Run } from './process.ts';

/** If the program has ended, either function starts it again. */
export interface Sidecar {
  /** Writes a line to its input. */
  send: (line: string) => Promise<void>;
  /** What it has printed first, such as a server's port. Null if it has ended with no output. */
  firstLine: () => Promise<string | null>;
  /** `line` for each line of its output, and `exit` with the code when it ends. */
  events: EventEmitter;
}

export function startSidecar(): Sidecar {
  const events = new EventEmitter();
  let current: Promise<Run> | undefined;
  let isQuitting = false;

  async function start(): Promise<Run> {
    try {
      const run = await launch(events);
      void run.exited.then(() => {
        current = undefined;
        if (!isQuitting) void run.stop(); // What it has started may be left.
      });
      return run;
    } catch (error) {
      current = undefined;
      throw error;
    }
  }

  function running(): Promise<Run> {
    if (isQuitting) throw new AppError('sidecar', 'The app is quitting.');
    return (current ??= start());
  }

  running().catch((error: unknown) => log.error(messageOf(error)));
  beforeExit(async () => {
    isQuitting = true;
    await (await current)?.stop();
  });
  return {
    events,
    send: async (line) => (await running()).send(line),
    firstLine: async () => (await running()).firstLine,
  };
}
