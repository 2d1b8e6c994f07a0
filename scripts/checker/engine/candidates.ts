// A load may have several possible paths. This decides which of them must exist, and how certain each is.
import type { Text } from '../../analysis/values/strings.ts';
import { memoize } from '../../lib/memoize.ts';
import type { Lookup } from './look-up-import.ts';

export type Candidate<Value extends Text> = Value & {
  lookup: Lookup;
  /** The app may well use another path. */
  isInDoubt: boolean;
};

/** Looks up each path. It drops one only if the app uses another in its place, which is then checked or listed. */
export function selectCandidates<Value extends Text>(
  values: Value[],
  find: (text: string) => Lookup,
): Candidate<Value>[] {
  const lookUp = memoize(find);
  const shipped = values.filter(({ trace }) => !trace.isForDevelopment);
  const isAnyFound = (): boolean => shipped.some(({ text }) => lookUp(text).is === 'found');
  return values.flatMap((value) => {
    const { isForDevelopment = false, isAlternative = false } = value.trace;
    const lookup = lookUp(value.text);
    const rivals = (isAlternative ? shipped : [])
      .filter((other) => other.text !== value.text && haveSameCallers(value, other))
      .map(({ text }) => lookUp(text).is);
    const hasKnownRival = rivals.includes('found') || rivals.includes('built in');
    const isBesideUnknown = lookup.is === 'missing' && rivals.includes('unknown');

    const isUnusable = lookup.is === 'missing' || lookup.is === 'unknown';
    if (isUnusable && isForDevelopment && (shipped.length > 0 || lookup.is === 'missing'))
      return [];
    // Beside a path that is not known, only a similar file shows that this one is a mistake.
    if (lookup.is === 'missing' && (hasKnownRival || (isBesideUnknown && !lookup.file))) return [];
    const mayBeUnused = lookup.is === 'missing' && !!value.trace.mayBeFilteredOut && isAnyFound();
    const isInDoubt = isForDevelopment || hasKnownRival || isBesideUnknown || mayBeUnused;
    return [{ ...value, lookup, isInDoubt }];
  });
}

const haveSameCallers = (a: Text, b: Text): boolean =>
  [...a.trace.callers].every(([callee, call]) => (b.trace.callers.get(callee) ?? call) === call);
