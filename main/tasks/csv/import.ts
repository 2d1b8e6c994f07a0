import { MessageChannelMain, utilityProcess } from 'electron';
import { AppError, failed, unwrap } from '../../../shared/errors.ts';
import type { Layout, Status } from '../../../shared/tasks/columns.ts';
import { backgroundPath } from '../../built-files.ts';
import type { Answer, ParseRequest } from './csv.utility.ts';
import { describeLayout, describeStatuses, hasOwnHeaders } from './layout.ts';
import { MAX_ROWS } from './limits.ts';
import { countOf, type Transferring } from './transfer.ts';

/** Resolves to a summary. Until its last step, nothing that it stored can be seen. */
export async function importCsv(
  request: ParseRequest,
  { database, signal, onProgress }: Transferring,
  onLayout?: (layout: Layout, statuses?: Status[]) => void,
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
      if (answer.layout) onLayout?.(answer.layout, answer.statuses);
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
    return [`Imported ${countOf(added)}.${skipped}`, ...describeReading(answer, request)].join(' ');
  } finally {
    parser.stop();
  }
}

/** What was made of the file, beyond the obvious. */
function describeReading(
  { layout, passedOver, statuses = [] }: Answer,
  { choices }: ParseRequest,
): string[] {
  const sentences = [];
  if (passedOver) sentences.push(`Rows that are no tasks, and were passed over: ${passedOver}.`);
  if (layout && !hasOwnHeaders(layout)) {
    sentences.push(describeLayout(layout));
    if (layout.places.completed.length === 0) sentences.push('With no status, all are open.');
  }
  if (statuses.some(({ isKnown }) => !isKnown || choices?.doneValues))
    sentences.push(describeStatuses(statuses));
  return sentences;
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
