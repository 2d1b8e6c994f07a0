import type { Task } from '../../../shared/tasks/task.ts';
import { cellError } from './errors.ts';
import type { Row } from './table.ts';

/**
 * Someone who copies a row of an export to make a new task copies its id too, and the copy would be
 * skipped as a task that is already there. Returns a check for each row in turn.
 */
export function refuseRepeatedIds(): (row: Row, task: Task) => void {
  const seen = new Map<string, number>(); // Hashes: the texts themselves could be 200 MB.
  return ({ number, cells }, { id, description }) => {
    if (!cells.id.toLowerCase().includes(id)) return; // The id was made for this row.
    const hash = hashOf(description);
    if ((seen.get(id) ?? hash) !== hash)
      throw cellError(number, 'id', 'an earlier row has the same id. Empty it to add a new task');
    seen.set(id, hash);
  };
}

function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++)
    hash = (Math.imul(hash, 65_599) + text.charCodeAt(at)) | 0;
  return hash;
}
