// One fault, however often it is repeated, is one finding.
import type { Problem } from '../../diagnostics/diagnostic.ts';
import { addTo } from '../../lib/graph.ts';

const MAX_NAMED = 5;

type Found = Problem & { bundle?: string };

/** The same for all findings that one change would mend. */
function faultOf(found: Found): unknown {
  const { rule, message, fix, file, bundle, standsAlone } = found;
  if (standsAlone) return found;
  const isOfWholeFile =
    rule === 'dynamic-require' || message.startsWith('A sandboxed preload cannot load');
  if (isOfWholeFile) return fix + (bundle ?? file);
  const isOfWholeApp = /^missing-(file|dependency)$/.test(rule) && !message.includes('".');
  return [rule, message, isOfWholeApp ? '' : file].join();
}

/** Each with the other places where it is found. */
export function folded<One extends Found>(problems: One[]): One[] {
  const groups = new Map<unknown, One[]>();
  for (const problem of problems) addTo(groups, faultOf(problem), problem);
  return [...groups.values()].flatMap((group) => {
    const first = group.find(({ severity }) => severity === 'error') ?? group[0];
    if (!first || group.length === 1) return group;
    const others = group.filter((one) => one !== first);
    const places = [...new Set(others.map(({ file, line }) => `${file}:${line}`))];
    const named =
      places.slice(0, MAX_NAMED).join(', ') + (places.length > MAX_NAMED ? ' and others' : '');
    const times = others.length === 1 ? 'once more' : `${others.length} more times`;
    const isSame = others.every(({ message }) => message === first.message);
    const what = isSame ? 'The same' : 'A fault of this kind';
    return [{ ...first, message: `${first.message} ${what} ${times}, at ${named}.` }];
  });
}
