// Which files must be parsed whatever they import. Every check of syntax is about one of these
// words, so a new check adds its own.
import { existsSync, readFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { filesIn } from '../lib/project.ts';
import { parseSource } from './syntax.ts';

const SUSPECT_WORDS =
  /["'`]electron|__dirname|__filename|\brequire\b|\bimport\s*[(/]|\b(eval|Function)\(|import\.meta\.\w+name/;

export const hasSuspectWords = (file: string): boolean =>
  SUSPECT_WORDS.test(readFileSync(file, 'utf8'));

const DECLARATION = /^(export )?(default )?(async )?(function|class)\b.*[{(]\n[^]*?^\}/gm;

/** For formatted code: whether there is an `await` outside its functions and classes. */
export const mayAwaitAtTop = (text: string): boolean =>
  text.includes('await') && /\bawait\b/.test(text.replace(DECLARATION, ''));

/** This thread is idle while esbuild works. */
export async function parseAhead(): Promise<void> {
  for (const file of ['preload', 'renderer', 'shared']
    .flatMap(filesIn)
    .filter((path) => path.endsWith('.ts'))) {
    await nextTurn(); // Lets esbuild's messages through.
    if (existsSync(file) && hasSuspectWords(file)) parseSource(file);
  }
}
