// Adds an import to a team's file.
import { posix } from 'node:path';
import { nameOf } from '../../analysis/ast/nodes.ts';
import type { NodeOf, Source } from '../../analysis/ast/source.ts';
import { withoutExtension } from '../../lib/paths.ts';
import { type Edit, Obstacle } from './edit.ts';
import { changeCode, inStyleOf, splice, usesName } from './syntax.ts';

export interface Import {
  /** A file from the project's root, or a package. */
  from: string;
  /** With none, it is imported for its effect. */
  name?: string;
  kind?: 'default' | 'namespace' | 'type';
}

type Declaration = NodeOf<'ImportDeclaration'>;

const isProjectFile = (from: string): boolean => /^(main|preload|renderer|shared|web)\//.test(from);

const specifierFor = (file: string, from: string): string =>
  isProjectFile(from) ? posix.relative(posix.dirname(file), from).replace(/^(?!\.)/, './') : from;

function statementFor(file: string, { from, name, kind }: Import): string {
  const clause = {
    default: name,
    namespace: `* as ${name}`,
    type: `type { ${name} }`,
    named: `{ ${name} }`,
  };
  return `import ${name ? `${clause[kind ?? 'named']} from ` : ''}'${specifierFor(file, from)}';`;
}

export const addImport = (file: string, wanted: Import): Edit => ({
  file,
  where: 'among the imports',
  lines: statementFor(file, wanted),
  apply: (text) => changeCode(file, text, (source) => withImport(source, wanted)),
});

export const importsOf = ({ program }: Source): Declaration[] =>
  program.body.filter((node) => node.type === 'ImportDeclaration');

export function withImport(source: Source, wanted: Import): string {
  const { text, path } = source;
  const { name, kind } = wanted;
  const specifier = specifierFor(path, wanted.from);
  const stemOf = (one: string): string => (/\.[jt]s$/.test(one) ? withoutExtension(one) : one);
  const ofModule = importsOf(source).filter(
    (one) => stemOf(one.source.value) === stemOf(specifier),
  );
  const bindings = ofModule.flatMap((one) => one.specifiers);
  if (name ? bindings.some(({ local }) => nameOf(local) === name) : ofModule.length > 0)
    return text;
  if (name && usesName(source, name)) throw new Obstacle(`has something else named ${name}`);

  const sibling = ofModule
    .filter(({ importKind }) => importKind !== 'type')
    .flatMap((one) => one.specifiers)
    .findLast(({ type }) => type === 'ImportSpecifier');
  if (name && !kind && sibling) return splice(text, sibling.end, sibling.end, `, ${name}`);
  return insertAfterImport(source, importBefore(source, wanted), statementFor(path, wanted));
}

/** A package goes after the other packages, and all else last. */
function importBefore(source: Source, { from }: Import): Declaration | undefined {
  const all = importsOf(source);
  const ofPackages = isProjectFile(from)
    ? []
    : all.filter((one) => !one.source.value.startsWith('.'));
  return ofPackages.at(-1) ?? all.at(-1);
}

/** On a line of its own, after any comment that ends that import's line. With no import, at the top. */
export function insertAfterImport(
  source: Source,
  before: Declaration | undefined,
  code: string,
): string {
  const { text } = source;
  const line = inStyleOf(source, code);
  if (!before) return `${line}\n\n${text}`;
  const comment =
    /^(?:[ \t]*(?:\/\/[^\r\n]*|\/\*[^]*?\*\/))*/.exec(text.slice(before.end))?.[0] ?? '';
  const end = before.end + comment.length;
  const isFollowed = /^[ \t]*\S/.test(text.slice(end));
  return splice(text, end, end, `\n${line}${isFollowed ? '\n' : ''}`);
}
