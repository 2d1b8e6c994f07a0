import { addSearchAndImports, createTasks } from '../tasks/schema.ts'; // sample
import type { Migration } from './migrate.ts';

export const migrations: Migration[] = [
  // Only ever append. Users' files have the released ones applied, so those are never edited.
  createTasks, // sample
  addSearchAndImports, // sample
];
