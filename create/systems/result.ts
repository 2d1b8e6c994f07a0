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
