import { unwrap } from '../../../shared/errors.ts';
import { aboutLongRow, type Layout, type Status } from '../../../shared/tasks/columns.ts';
import type { Answer, Batch, ParseRequest } from './csv.utility.ts';
import { describeLayout, describeStatuses, hasOwnHeaders } from './layout.ts';
import { MAX_ROWS } from './limits.ts';
import { startParser } from './parser.ts';
import { countOf, type Transferring } from './transfer.ts';

/** Resolves to a summary. Until its last step, nothing that it stored can be seen. */
export async function importCsv(
  request: ParseRequest,
  { database, signal, onProgress }: Transferring,
  onLayout?: (layout: Layout, statuses?: Status[]) => void,
): Promise<string> {
  const parser = startParser();
  try {
    const nextAnswer = parser.read<Batch>(request, signal);
    let next = nextAnswer();
    let read = 0;
    let added = 0;
    await database.run('beginImport', MAX_ROWS);
    let answer: Answer;
    for (;;) {
      answer = await next;
      if (answer.layout) onLayout?.(answer.layout, answer.statuses);
      const batch = unwrap(answer);
      if (!batch) break;
      next = nextAnswer(); // Parsed while this batch is stored.
      added += await database.run('stageImportBatch', { json: batch.json, offset: read });
      read += batch.count;
      onProgress(batch.fraction);
    }
    signal.throwIfAborted();
    await database.run('finishImport');
    const skipped = read > added ? ` Skipped ${countOf(read - added)} already in the list.` : '';
    const reading = request.showsFirst ? [] : describeReading(answer, request);
    return [`Imported ${countOf(added)}.${skipped}`, ...reading].join(' ');
  } finally {
    parser.stop();
  }
}

/** What was made of the file, beyond the obvious. */
function describeReading(
  { layout, passedOver, longRow, statuses = [] }: Answer,
  { choices }: ParseRequest,
): string[] {
  const sentences = [];
  if (passedOver) sentences.push(`Rows that are no tasks, and were passed over: ${passedOver}.`);
  if (longRow) sentences.push(aboutLongRow(longRow));
  if (layout && !hasOwnHeaders(layout)) {
    sentences.push(describeLayout(layout));
    if (layout.places.completed.length === 0) sentences.push('With no status, all are open.');
  }
  if (statuses.some(({ isKnown }) => !isKnown || choices?.doneValues))
    sentences.push(describeStatuses(statuses));
  return sentences;
}
