// Which files must be parsed whatever they import. Every check of syntax is about one of these
// words, so a new check adds its own.
import { existsSync, readFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parseSource } from '../../analysis/ast/nodes.ts';
import { filesIn } from '../../lib/project.ts';

const ANYWHERE = /__dirname|__filename|equire\b|\bimport\s*[(/]/;
/** In the source of a page or a preload. */
const IN_BUNDLES =
  /["'`]electron|\b(eval|Function)\(|import\.meta\.\w+name|\bBuffer\b|(set|clear)Immediate/;
/** In a module of main as it is built. Its imports are checked without a parser. */
const IN_MAIN =
  /\b(module|exports)\b|import\.meta\.(?!url)|Worker\b|\.fork\b|webPreferences|registerSchemes/;

export const hasSuspectWords = (text: string): boolean =>
  ANYWHERE.test(text) || IN_BUNDLES.test(text);

export const hasWordsSuspectInMain = (code: string): boolean =>
  ANYWHERE.test(code) || IN_MAIN.test(code);

export const isSuspectInMain = (code: string): boolean =>
  hasWordsSuspectInMain(code) || mayAwaitAtTop(code);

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
    if (existsSync(file) && hasSuspectWords(readFileSync(file, 'utf8'))) parseSource(file);
  }
}
