import { writeAtomically } from '../../write-atomically.ts';
import { countOf, type Transferring } from './transfer.ts';
import { CSV_HEADER, toCsv } from './write.ts';

/** Resolves to a summary. */
export async function exportCsv(
  path: string,
  { database, signal, onProgress }: Transferring,
): Promise<string> {
  const { total } = await database.run('listTasks', {
    search: '',
    status: 'all',
    sort: 'oldest',
    offset: 0,
    limit: 0,
  });
  let written = 0;

  async function* pieces(): AsyncGenerator<string> {
    yield CSV_HEADER;
    for (let after = 0; ;) {
      signal.throwIfAborted();
      const { rows, last } = await database.run('readTasksAfter', after);
      if (rows.length === 0) return;
      yield toCsv(rows);
      after = last;
      written += rows.length;
      onProgress(Math.min(written / total, 1));
    }
  }

  await writeAtomically(path, pieces());
  return `Exported ${countOf(written)}.`;
}
