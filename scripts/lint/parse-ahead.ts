import { existsSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { filesIn, SOURCE_FOLDERS } from '../lib/project.ts';
import { parseSource } from './syntax.ts';

/** The rule checks need these files parsed, and this thread is idle while esbuild works. */
export async function parseAhead(): Promise<void> {
  for (const file of SOURCE_FOLDERS.flatMap(filesIn).filter((path) => path.endsWith('.ts'))) {
    await nextTurn(); // Lets esbuild's messages through.
    if (existsSync(file)) parseSource(file);
  }
}
