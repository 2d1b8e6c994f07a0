// Diagnostics that one change would fix become one, which names the places of the others.
import { contentOf, isError, type Located } from '../../diagnostics/diagnostic.ts';
import { addTo } from '../../lib/graph.ts';
import { installedPackageOf } from '../../lib/paths.ts';
import { RULES } from '../rules/index.ts';

/** Fewer may well be separate slips, and are easy to read one by one. */
const MIN_FOR_A_SETTING = 4;

export const foldByCause = (diagnostics: Located[]): Located[] =>
  foldBy(settingOf, MIN_FOR_A_SETTING, foldBy(causeOf, 2, diagnostics));

function causeOf(one: Located): unknown {
  const cause = (one.rule && RULES[one.rule].causeOf?.(one)) ?? contentOf(one) + one.at.file;
  return typeof cause === 'string' ? `${one.rule} ${cause}` : cause;
}

/** Each package has settings of its own. */
function settingOf(one: Located): unknown {
  const setting = one.rule && RULES[one.rule].settingOf?.(one);
  return setting ? [one.rule, setting, installedPackageOf(one.bundle ?? one.at.file)].join() : one;
}

/** The first error of a group stands for all of it. */
function foldBy(
  keyOf: (one: Located) => unknown,
  minimum: number,
  diagnostics: Located[],
): Located[] {
  const groups = new Map<unknown, Located[]>();
  for (const one of diagnostics) addTo(groups, keyOf(one), one);
  return diagnostics.flatMap((one) => {
    const group = groups.get(keyOf(one)) ?? [];
    if (group.length < minimum) return one;
    if (one !== group[0]) return [];
    const first = group.find(isError) ?? one;
    const all = group.flatMap((member) => [member, ...(member.repeats ?? [])]);
    return { ...first, repeats: all.filter((member) => member !== first) };
  });
}
