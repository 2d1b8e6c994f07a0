import { run } from '../lib/processes.ts';
import { messageOf, UserError } from '../lib/user-error.ts';

/**
 * web/ takes types from main, so TypeScript also checks main here, against the DOM's `Response` and
 * timers and not Node's. Main has a check of its own, so only the other errors count.
 */
export function checkTypesInWeb(tsc: string): void {
  try {
    run(process.execPath, [tsc, '--project', 'web', '--pretty', 'false']);
  } catch (error) {
    const [command, ...errors] = messageOf(error).split(/\n(?=\S)/);
    const own = errors.filter((text) => !text.startsWith('main/'));
    if (own.length > 0 || errors.length === 0) throw new UserError([command, ...own].join('\n'));
  }
}
