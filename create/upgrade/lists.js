// Git takes changes of neighbouring lines for a conflict. In a list of JSON, such as knip's entries or
// a tsconfig's references, or among a module's imports, they are none: each side has only added or
// removed items.

/** As `git merge-file --diff3` marks it. */
const CONFLICT = /^<{7} .*\n([^]*?)^\|{7} .*\n([^]*?)^={7}\n([^]*?)^>{7} .*\n/gm;
const ITEM =
  /^(?<indent>\s*)(?<value>"[^"]*"|\{ "path": "[^"]*" \})(?<comma>,?)(?<comment> \/\/.*|)$/;

/** @typedef {Record<'indent' | 'value' | 'comma' | 'comment', string>} Item */

/** @typedef {(ours: string[], base: string[], theirs: string[]) => string[] | undefined} Resolve The lines that replace one conflict, or undefined if it is of another kind. */

/** @type {(marked: string, resolve: Resolve) => string | undefined} Undefined if a conflict is left. */
export function resolveConflicts(marked, resolve) {
  /** @param {string} side */
  const linesOf = (side) => side.split('\n').slice(0, -1);
  const merged = marked.replace(CONFLICT, (conflict, ours, base, theirs) => {
    const lines = resolve(linesOf(ours), linesOf(base), linesOf(theirs));
    return lines ? lines.map((line) => `${line}\n`).join('') : conflict;
  });
  return /^<{7} /m.test(merged) ? undefined : merged;
}

/** @type {(lines: string[]) => Item[] | undefined} Undefined if a line is anything else. */
function itemsIn(lines) {
  const items = lines.map((line) => ITEM.exec(line)?.groups);
  return items.every(Boolean) ? /** @type {Item[]} */ (items) : undefined;
}

/** @type {Resolve} */
export function mergeListItems(...sides) {
  const [ours, base, theirs] = sides.map(itemsIn);
  if (!ours || !base || !theirs) return undefined;
  /** @type {(list: Item[], item: Item) => boolean} */
  const has = (list, { value }) => list.some((one) => one.value === value);
  const items = [
    ...theirs.filter((item) => has(ours, item) || !has(base, item)),
    ...ours.filter((item) => !has(base, item) && !has(theirs, item)),
  ];
  const lastComma = (ours.at(-1) ?? theirs.at(-1))?.comma;
  if (items.length === 0 && !lastComma) return undefined; // The line above would keep its comma.
  return items.map(({ indent, value, comment }, index) => {
    const comma = index === items.length - 1 ? lastComma : ',';
    return `${indent}${value}${comma}${comment}`;
  });
}

/** @param {string} line Not an import for its side effects, whose place may matter. */
const specifierOf = (line) => /^import [^'"]+ from ['"]([^'"]+)['"];?$/.exec(line)?.[1];

/** @type {Resolve} Where the team has only added imports of other modules. */
export function mergeAddedImports(ours, base, theirs) {
  const added = ours.filter((line) => !base.includes(line));
  const taken = [...base, ...theirs].map(specifierOf);
  const isSafe =
    [...ours, ...base, ...theirs].every(specifierOf) &&
    base.every((line) => ours.includes(line)) &&
    !added.some((line) => taken.includes(specifierOf(line)));
  return isSafe ? [...added, ...theirs] : undefined;
}
