import { MessageChannelMain, utilityProcess } from 'electron';
import { AppError, failed, type Result, unwrap } from '../../../shared/errors.ts';
import { backgroundPath } from '../../built-files.ts';
import type { Batch, ParseRequest } from './csv.utility.ts';
import { MAX_ROWS } from './limits.ts';
import { countOf, type Transferring } from './transfer.ts';

/** Resolves to a summary. Until its last step, nothing that it stored can be seen. */
export async function importCsv(
  request: ParseRequest,
  { database, signal, onProgress }: Transferring,
): Promise<string> {
  const parser = startParser(request, signal);
  try {
    let next = parser.next();
    let read = 0;
    let added = 0;
    await database.run('beginImport', MAX_ROWS);
    for (let batch; (batch = unwrap(await next)); read += batch.count) {
      next = parser.next(); // Parsed while this batch is stored.
      added += await database.run('stageImportBatch', { json: batch.json, offset: read });
      onProgress(batch.fraction);
    }
    signal.throwIfAborted();
    await database.run('finishImport');
    const skipped = read > added ? ` Skipped ${countOf(read - added)} already in the list.` : '';
    return `Imported ${countOf(added)}.${skipped}`;
  } finally {
    parser.stop();
  }
}

function startParser(
  request: ParseRequest,
  signal: AbortSignal,
): { next: () => Promise<Result<Batch | null>>; stop: () => void } {
  const child = utilityProcess.fork(backgroundPath('csv.utility'), [], {
    serviceName: 'CSV import',
  });
  const { port1: port, port2: childPort } = new MessageChannelMain();
  child.postMessage(request, [childPort]);

  let settle: (result: Result<Batch | null>) => void = () => {};
  let end: Result<never> | undefined;
  const endWith = (error: unknown): void => settle((end ??= failed(error)));
  child.once('exit', (code) =>
    endWith(new AppError('csv-parser', `The parser stopped unexpectedly (code ${code}).`)),
  );
  signal.addEventListener('abort', () => endWith(signal.reason));
  port.on('message', ({ data }) => settle(data as Result<Batch | null>));
  port.start();

  return {
    next: () =>
      new Promise((resolve) => {
        settle = resolve;
        if (end) resolve(end);
        else port.postMessage('next');
      }),
    stop() {
      port.close();
      // A process that has not spawned yet cannot be killed.
      if (!child.kill()) child.once('spawn', () => child.kill());
    },
  };
}
