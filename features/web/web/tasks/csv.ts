// Our own CSV format, which carries tasks between the editions. Other tools' files are for the desktop.
import { parse } from 'csv-parse/browser/esm/sync';
import { type Column, COLUMNS } from '../../main/tasks/csv/columns.ts';
import { cellError } from '../../main/tasks/csv/errors.ts';
import { MAX_BYTES } from '../../main/tasks/csv/limits.ts';
import { refuseRepeatedIds } from '../../main/tasks/csv/repeated-ids.ts';
import { rowToTask } from '../../main/tasks/csv/row-to-task.ts';
import type { Transferring } from '../../main/tasks/csv/transfer.ts';
import { CSV_HEADER, toCsv } from '../../main/tasks/csv/write.ts';
import { AppError, messageOf } from '../../shared/errors.ts';
import { countOf } from '../../shared/tasks/task.ts';

const BATCH_ROWS = 4000;

/** Both resolve to a summary. */
export async function exportCsv(
  save: (file: Blob) => void,
  { database, signal }: Transferring,
): Promise<string> {
  const pieces = [CSV_HEADER];
  let count = 0;
  for (let after = 0; ;) {
    signal.throwIfAborted();
    const { rows, last } = await database.run('readTasksAfter', after);
    if (rows.length === 0) break;
    pieces.push(toCsv(rows));
    count += rows.length;
    after = last;
  }
  save(new Blob(pieces, { type: 'text/csv' }));
  return `Exported ${countOf(count)}.`;
}

export async function importCsv(
  file: File,
  { database, signal, onProgress }: Transferring,
): Promise<string> {
  const records = await readRecords(file);
  const toRow = createRowReader();
  let added = 0;
  await database.run('beginImport', records.length);
  for (let offset = 0; offset < records.length; offset += BATCH_ROWS) {
    signal.throwIfAborted();
    const rows = records
      .slice(offset, offset + BATCH_ROWS)
      .map((cells, at) => toRow(cells, offset + at + 2));
    added += await database.run('stageImportBatch', { json: JSON.stringify(rows), offset });
    onProgress((offset + rows.length) / records.length);
  }
  signal.throwIfAborted();
  await database.run('finishImport');
  const skipped = records.length - added;
  return `Imported ${countOf(added)}.${skipped > 0 ? ` Skipped ${countOf(skipped)} already in the list.` : ''}`;
}

/** The records below the header. */
async function readRecords(file: File): Promise<string[][]> {
  if (file.size > MAX_BYTES)
    throw new AppError('csv-too-large', `The file has more than ${MAX_BYTES / 1e6} MB.`);
  const refuse = (problem: string): AppError =>
    new AppError(
      'csv-invalid',
      `${problem} A browser reads only this app’s own export. The desktop app reads other files too.`,
    );
  const bytes = await file.arrayBuffer();
  let text: string;
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw refuse('The file is not UTF-8.');
  }
  if (/^.*/.exec(text)?.[0] !== COLUMNS.join())
    throw refuse(`Its first row is not ${COLUMNS.join()}.`);
  try {
    return parse(text, { from: 2, skip_empty_lines: true, record_delimiter: ['\r\n', '\n'] });
  } catch (error) {
    throw refuse(`${messageOf(error)}.`);
  }
}

/** Gives a row as stageImportBatch takes it. */
function createRowReader(): (record: string[], number: number) => unknown[] {
  const [now, checkId] = [new Date().toISOString(), refuseRepeatedIds()];
  return (record, number) => {
    const cells = Object.fromEntries(COLUMNS.map((column, at) => [column, record[at]])) as Record<
      Column,
      string
    >;
    // Whether 3/4/2030 is in March is a question that only the desktop asks.
    for (const column of ['due', 'completed'] as const)
      if (!/^(\d{4}-|$)/.test(cells[column]))
        throw cellError(number, column, 'must start as YYYY-MM-DD does');
    const task = rowToTask({ number, cells }, {}, now);
    checkId({ number, cells }, task);
    return COLUMNS.map((column) => task[column]);
  };
}
