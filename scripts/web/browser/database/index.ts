// The database worker's entry, and what it says to the page that has started it.
import './async-context.ts';
import { cannotOpen } from '../errors.ts';
import type { FromWorker, ToWorker } from '../messages.ts';
import { failed, migrations } from './app.ts';
import { explain } from './explain.ts';
import { openDatabase } from './open.ts';
import { serve } from './serve.ts';

const tell = (message: FromWorker): void => postMessage(message);
let closeWhenIdle: (() => void) | undefined;

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === 'close') closeWhenIdle?.();
  else start(data).catch(reportFailure);
});

async function start(site: { storageName: string; version: string }): Promise<void> {
  closeWhenIdle = serve(await openDatabase(site.storageName), site, () => tell({ type: 'closed' }));
  tell({ type: 'opened', migrations });
}

function reportFailure(error: unknown): void {
  const explained = explain(error);
  tell({
    type: 'failed',
    error: explained ? failed(explained).error : cannotOpen(failed(error).error.message),
  });
}
