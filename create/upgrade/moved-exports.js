// Follows the exports of scripts/ to their new files, for a team that has the tooling as source.
import { posix } from 'node:path';
import { RENAMED } from './renamed.js';

/** @typedef {Map<string, Buffer>} Files */

const DECLARED = /^export (?:async )?(?:function\*?|const|class|type|interface) ([\w$]+)/gm;
const LISTED = /^export (?:type )?\{([^}]*)\}/gm;
const NAMED_IMPORT =
  /\b((?:import|export)(?: type)?)\s*\{([^}]*)\}\s*from\s*(["'])(\.[^"']+)\3(;?)/g;
const OTHER_IMPORT = /(?<=\bimport\s*\(?\s*["']|\*(?: as [\w$]+)? from\s*["'])\.[^"']+/g;

/** @type {(text: unknown, pattern: RegExp) => string[]} */
const allOf = (text, pattern) =>
  Array.from(String(text).matchAll(pattern), ([, found = '']) => found);

/** @type {(list: string) => { type: string, name: string, local: string }[]} */
const itemsOf = (list) =>
  Array.from(
    list.replace(/\/\/.*|\/\*[^]*?\*\//g, '').matchAll(/(type\s+)?([\w$]+)(?:\s+as\s+([\w$]+))?/g),
    ([, type = '', name = '', local = name]) => ({ type, name, local }),
  );

/** @type {(text: unknown) => string[]} */
const exportsIn = (text) => [
  ...allOf(text, DECLARED),
  ...allOf(text, LISTED)
    .flatMap(itemsOf)
    .map(({ local }) => local),
];

/** @type {(a: string, b: string) => number} How many names both paths start with. */
function closeness(a, b) {
  const [ours, theirs] = [a.split('/'), b.split('/')];
  const firstOther = ours.findIndex((name, at) => name !== theirs[at]);
  return firstOther < 0 ? ours.length : firstOther;
}

/**
 * Returns a function that points a file's imports at where their names are now, and lists those that are gone.
 * @type {(before: Files, after: Files) => (path: string, text: string) => { text: string, gone: string[] }}
 */
export function createExportFollower(before, after) {
  const declared = [...after]
    .filter(([file]) => /^scripts\/(?!compat\/).*\.[jt]s$/.test(file))
    .map(([file, text]) => ({ file, names: allOf(text, DECLARED) }));
  /** @param {string} name */
  const newNameOf = (name) => (Object.hasOwn(RENAMED, name) && RENAMED[name]) || name;

  /** @param {string} old The file that has most of an old file's exports now. */
  function successorOf(old) {
    const names = exportsIn(before.get(old)).map(newNameOf);
    /** @param {{ names: string[] }} one */
    const score = (one) => names.filter((name) => one.names.includes(name)).length;
    return declared.filter((one) => score(one) > 0).sort((a, b) => score(b) - score(a))[0]?.file;
  }

  /** @type {(old: string, name: string) => string | undefined} */
  function homeOf(old, name) {
    const near = successorOf(old) ?? old;
    const homes = declared
      .filter(({ names }) => names.includes(newNameOf(name)))
      .map(({ file }) => file);
    return homes.sort((a, b) => closeness(b, near) - closeness(a, near))[0];
  }

  return (path, text) => {
    /** @type {string[]} */
    const gone = [];
    /** @param {string} specifier It may leave the extension out, or have .js for .ts. */
    function oldFileAt(specifier) {
      const stem = posix.join(posix.dirname(path), specifier).replace(/\.[jt]s$/, '');
      return [`${stem}.ts`, `${stem}.js`].find(
        (file) => file.startsWith('scripts/') && before.has(file),
      );
    }
    /** @param {string} file */
    const specifierOf = (file) =>
      posix.relative(posix.dirname(path), file).replace(/^(?!\.)/, './');

    /** @type {(statement: string, ...parts: string[]) => string} */
    function followNames(statement, keyword, list = '', quote, specifier = '', end) {
      const old = oldFileAt(specifier);
      if (!old) return statement;
      const [had, has] = [exportsIn(before.get(old)), exportsIn(after.get(old))];
      /** @type {Map<string, string[]>} */
      const bySpecifier = new Map();
      let hasMoved = false;
      for (const { type, name, local } of itemsOf(list)) {
        const hasLeft = had.includes(name) && !has.includes(name);
        const home = hasLeft && homeOf(old, name);
        if (hasLeft && !home) gone.push(`${name} of ${old}`);
        if (home) hasMoved = true;
        const [from, now] = home ? [specifierOf(home), newNameOf(name)] : [specifier, name];
        bySpecifier.set(from, [
          ...(bySpecifier.get(from) ?? []),
          type + (now === local ? now : `${now} as ${local}`),
        ]);
      }
      if (!hasMoved) return statement;
      return [...bySpecifier]
        .map(
          ([from, names]) =>
            `${keyword} { ${names.join(', ')} } from ${quote}${from}${quote}${end}`,
        )
        .join('\n');
    }

    /** @param {string} specifier Of a namespace, or of an import(). */
    function followFile(specifier) {
      const old = oldFileAt(specifier);
      if (!old || after.has(old)) return specifier;
      const successor = successorOf(old);
      if (!successor) gone.push(old);
      return successor ? specifierOf(successor) : specifier;
    }
    return {
      text: text.replace(NAMED_IMPORT, followNames).replace(OTHER_IMPORT, followFile),
      gone,
    };
  };
}
