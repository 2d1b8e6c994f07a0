// Released under this path, with problems as text.
import { formatText } from '../diagnostics/format.ts';
import { checkMainOutput } from './check-output.ts';

export const checkMain = async (build: Parameters<typeof checkMainOutput>[0]): Promise<string[]> =>
  (await checkMainOutput(build)).map(formatText);
