// Released under this path, with problems as text.
import { type Page as Current, readPage as read } from '../analysis/project/page.ts';
import { checkPage } from '../checker/engine/check-pages.ts';
import { formatText } from '../diagnostics/format.ts';
import type { WithProblems } from '../diagnostics/released.ts';

export {
  encodePath as encodeAddress,
  servedPathOf as addressOf,
  withStylesheet,
} from '../analysis/project/page.ts';
export { withoutExtension as withoutEnding } from '../lib/paths.ts';

export type Page = WithProblems<Current>;

export function readPage(path: string, text?: string): Page {
  const page = read(path, text);
  return { ...page, problems: checkPage(path, page, []).map(formatText) };
}
