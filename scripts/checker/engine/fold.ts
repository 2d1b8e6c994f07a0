import { contentOf, isError, type Located } from '../../diagnostics/diagnostic.ts';
import { addTo } from '../../lib/graph.ts';
import { RULES } from '../rules/index.ts';

/** Of the diagnostics that one change would fix, the first stands for all. An error goes before a warning. */
export function foldByCause(diagnostics: Located[]): Located[] {
  const groups = new Map<unknown, Located[]>();
  for (const one of diagnostics) addTo(groups, causeOf(one), one);
  return [...groups.values()].flatMap((group) => {
    const first = group.find(isError) ?? group[0];
    return first && group.length > 1
      ? { ...first, repeats: group.filter((one) => one !== first) }
      : group;
  });
}

function causeOf(one: Located): unknown {
  const cause = (one.rule && RULES[one.rule].causeOf?.(one)) ?? contentOf(one) + one.at.file;
  return typeof cause === 'string' ? `${one.rule} ${cause}` : cause;
}
