import { UserError } from '../../scripts/lib/user-error.ts';
import { messageOf } from '../../shared/errors.ts';

export interface Result {
  system: string;
  what: string;
  failure?: string;
}

/** `work` may return a few more words on what it did. */
export async function attempt(system: string, what: string, work: () => unknown): Promise<Result> {
  try {
    const more = await work();
    return { system, what: typeof more === 'string' ? `${what} (${more})` : what };
  } catch (error) {
    return { system, what, failure: messageOf(error) };
  }
}

/** Prints a line for each, and makes the command fail if any has. */
export function report(results: Result[]): void {
  for (const { system, what, failure } of results)
    console.log(`${failure ? 'FAIL' : 'ok  '}  ${system}: ${what}${failure ? `\n${failure}` : ''}`);
  if (results.some(({ failure }) => failure)) process.exitCode = 1;
}

export function requireLinuxX64(): void {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new UserError('This fetches Linux x64 programs, so it runs only there.');
}
