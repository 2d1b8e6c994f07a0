// One fault, however often it is repeated, is one finding.
import type { Problem } from './problems.ts';
import { addTo } from './syntax.ts';

const MAX_NAMED = 5;

/** Each with the other places where it is found. A missing package is one fault in all files. */
export function folded<One extends Problem>(problems: One[]): One[] {
  const groups = new Map<string, One[]>();
  for (const problem of problems) {
    const { rule, message, file } = problem;
    addTo(groups, [rule, message, rule === 'missing-dependency' ? '' : file].join(), problem);
  }
  return [...groups.values()].flatMap((group) => {
    const first = group.find(({ severity }) => severity === 'error') ?? group[0];
    if (!first || group.length === 1) return group;
    const others = group.filter((one) => one !== first);
    const places = [...new Set(others.map(({ file, line }) => `${file}:${line}`))];
    const named =
      places.slice(0, MAX_NAMED).join(', ') + (places.length > MAX_NAMED ? ' and others' : '');
    const times = others.length === 1 ? 'once more' : `${others.length} more times`;
    return [{ ...first, message: `${first.message} The same ${times}, at ${named}.` }];
  });
}
