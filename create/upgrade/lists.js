// Git takes changes of neighbouring lines for a conflict. In a list of JSON, such as knip's entries or
// a tsconfig's references, or among a module's imports, they are none: each side has only added or
// removed items.

/** As `git merge-file --diff3` marks it. */
const CONFLICT = /^<{7} .*\n([^]*?)^\|{7} .*\n([^]*?)^={7}\n([^]*?)^>{7} .*\n/gm;
const ITEM =
  /^(?<indent>\s*)(?<value>"[^"]*"|\{ "path": "[^"]*" \})(?<comma>,?)(?<comment> \/\/.*|)$/;

/** @typedef {Record<'indent' | 'value' | 'comma' | 'comment', string>} Item */

/** @type {(lines: string) => Item[] | undefined} Undefined if a line is anything else. */
function itemsIn(lines) {
  const items = lines
    .split('\n')
    .slice(0, -1)
    .map((line) => ITEM.exec(line)?.groups);
  return items.every(Boolean) ? /** @type {Item[]} */ (items) : undefined;
}

/** @type {(marked: string) => string | undefined} Undefined if a conflict is of another kind. */
export function mergeListItems(marked) {
  const merged = marked.replace(CONFLICT, (conflict, ...sides) => {
    const [ours, base, theirs] = sides.slice(0, 3).map(itemsIn);
    if (!ours || !base || !theirs) return conflict;
    /** @type {(list: Item[], item: Item) => boolean} */
    const has = (list, { value }) => list.some((one) => one.value === value);
    const items = [
      ...theirs.filter((item) => has(ours, item) || !has(base, item)),
      ...ours.filter((item) => !has(base, item) && !has(theirs, item)),
    ];
    const lastComma = (ours.at(-1) ?? theirs.at(-1))?.comma;
    if (items.length === 0 && !lastComma) return conflict; // The line above would keep its comma.
    return items
      .map(({ indent, value, comment }, index) => {
        const comma = index === items.length - 1 ? lastComma : ',';
        return `${indent}${value}${comma}${comment}\n`;
      })
      .join('');
  });
  return /^<{7} /m.test(merged) ? undefined : merged;
}

/** @param {string} line Not an import for its side effects, whose place may matter. */
const specifierOf = (line) => /^import [^'"]+ from ['"]([^'"]+)['"];?$/.exec(line)?.[1];

/** @type {(marked: string) => string | undefined} Undefined unless the team has only added imports of other modules. */
export function mergeAddedImports(marked) {
  const merged = marked.replace(CONFLICT, (conflict, ...sides) => {
    /** @type {string[][]} */
    const [ours = [], base = [], theirs = []] = sides
      .slice(0, 3)
      .map((side) => side.split('\n').slice(0, -1));
    const added = ours.filter((line) => !base.includes(line));
    const taken = [...base, ...theirs].map(specifierOf);
    const isSafe =
      [...ours, ...base, ...theirs].every(specifierOf) &&
      base.every((line) => ours.includes(line)) &&
      !added.some((line) => taken.includes(specifierOf(line)));
    return isSafe ? [...added, ...theirs].map((line) => `${line}\n`).join('') : conflict;
  });
  return /^<{7} /m.test(merged) ? undefined : merged;
}
