// A team that has deleted the sample's lines from a file does not want them back.
import { withoutMarked } from '../text.js';

const SAMPLE_LINE = / (\/\/|#|<!--) sample( -->)?$/m;

/** @type {(versions: Pick<import('./changes.js').Versions, 'before' | 'yours'>) => string[]} */
export const filesRidOfSample = ({ before, yours }) =>
  [...yours]
    .filter(
      ([path, ours]) =>
        SAMPLE_LINE.test(String(before.get(path))) && !SAMPLE_LINE.test(String(ours)),
    )
    .map(([path]) => path);

/** @type {(side: Map<string, Buffer>, paths: string[]) => void} */
export function dropSampleLines(side, paths) {
  for (const path of paths.filter((one) => side.has(one)))
    side.set(path, Buffer.from(withoutMarked(String(side.get(path)), ['sample'])));
}
