import { MessageChannelMain, utilityProcess } from 'electron';
import { AppError, failed, unwrap } from '../../../shared/errors.ts';
import type { Layout } from '../../../shared/tasks/columns.ts';
import { backgroundPath } from '../../built-files.ts';
import { COLUMNS } from './columns.ts';
import type { Answer, ParseRequest } from './csv.utility.ts';
import { describeLayout } from './layout.ts';
import { MAX_ROWS } from './limits.ts';
import { countOf, type Transferring } from './transfer.ts';

/** Resolves to a summary. Until its last step, nothing that it stored can be seen. */
export async function importCsv(
  request: ParseRequest,
  { database, signal, onProgress }: Transferring,
  onLayout?: (layout: Layout) => void,
): Promise<string> {
  const parser = startParser(request, signal);
  try {
    let next = parser.next();
    let read = 0;
    let added = 0;
    await database.run('beginImport', MAX_ROWS);
    let answer: Answer;
    for (;;) {
      answer = await next;
      if (answer.layout) onLayout?.(answer.layout);
      const batch = unwrap(answer);
      if (!batch) break;
      next = parser.next(); // Parsed while this batch is stored.
      added += await database.run('stageImportBatch', { json: batch.json, offset: read });
      read += batch.count;
      onProgress(batch.fraction);
    }
    signal.throwIfAborted();
    await database.run('finishImport');
    const skipped = read > added ? ` Skipped ${countOf(read - added)} already in the list.` : '';
    const { layout, passedOver } = answer;
    const others = passedOver
      ? ` Rows that are no tasks, and were passed over: ${passedOver}.`
      : '';
    // Where every header is a field's own name, there is nothing to tell.
    const isOurs = (header: string): boolean => (COLUMNS as readonly string[]).includes(header);
    const columns = layout && !layout.headers.every(isOurs) ? ` ${describeLayout(layout)}` : '';
    return `Imported ${countOf(added)}.${skipped}${others}${columns}`;
  } finally {
    parser.stop();
  }
}

function startParser(
  request: ParseRequest,
  signal: AbortSignal,
): { next: () => Promise<Answer>; stop: () => void } {
  const child = utilityProcess.fork(backgroundPath('csv.utility'), [], {
    serviceName: 'CSV import',
  });
  const { port1: port, port2: childPort } = new MessageChannelMain();
  child.postMessage(request, [childPort]);

  let settle: (answer: Answer) => void = () => {};
  let end: Answer | undefined;
  const endWith = (error: unknown): void => settle((end ??= failed(error)));
  child.once('exit', (code) =>
    endWith(new AppError('csv-parser', `The parser stopped unexpectedly (code ${code}).`)),
  );
  signal.addEventListener('abort', () => endWith(signal.reason));
  port.on('message', ({ data }) => settle(data as Answer));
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
