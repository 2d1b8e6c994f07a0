// Reads a team's file, and splices text into it in the file's own style.
import type { Node } from 'oxc-parser';
import { bare, contains, nameOf, parentOf } from '../../analysis/ast/nodes.ts';
import { parseSource } from '../../analysis/ast/parse.ts';
import { locate, type NodeOf, type Source } from '../../analysis/ast/source.ts';
import { Obstacle } from './edit.ts';

export type ListNode = NodeOf<'ObjectExpression' | 'ArrayExpression'>;

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;

export const isJson = (file: string): boolean => /\.jsonc?$/.test(file);

/** JSON with comments is read as JavaScript, in parentheses. */
export function changeCode(file: string, text: string, change: (source: Source) => string): string {
  if (!isJson(file)) return change(parse(file, text));
  return change(parse(`${file}.ts`, `(${text}\n)`)).slice(1, -2);
}

export function parse(file: string, text: string): Source {
  const source = parseSource(file, text);
  if (!source.syntaxError) return source;
  const { message, start } = source.syntaxError;
  throw new Obstacle(`has a syntax error in line ${locate(source, start).line}: ${message}`);
}

export const splice = (text: string, start: number, end: number, inserted: string): string =>
  text.slice(0, start) + inserted + text.slice(end);

export const textOf = ({ text }: Source, { start, end }: Node): string => text.slice(start, end);

export const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1))?.[0] ?? '';

export const indentStep = (text: string): string => /^(\t| +)(?=[^\s*])/m.exec(text)?.[1] ?? '  ';

/** Whether two pieces of code differ only in their format. */
export function isSameCode(a: string, b: string): boolean {
  const essence = (code: string): string => code.replace(/,(?=\s*[\]})])|[\s;'"]/g, '');
  return essence(a) === essence(b);
}

/** With the quotes and semicolons of the file's first import. Prettier does the rest, if the team uses it. */
export function inStyleOf(source: Source, code: string): string {
  const first = source.program.body.find((node) => node.type === 'ImportDeclaration');
  if (!first) return code;
  const quoted = textOf(source, first.source).startsWith('"')
    ? code.replace(/'([^'"]*)'/g, '"$1"')
    : code;
  return textOf(source, first).endsWith(';') ? quoted : quoted.replace(/;$/, '');
}

/** What a name stands for at the file's top level: a function's declaration, or a constant's value. */
export function definitionOf(source: Source, name: string, scope?: Node): Node | undefined {
  const statements = [scope, source.program].flatMap((block) =>
    block?.type === 'BlockStatement' || block?.type === 'Program' ? (block.body as Node[]) : [],
  );
  for (const statement of statements) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'FunctionDeclaration' && node.id?.name === name) return node;
    const declared = node?.type === 'VariableDeclaration' ? node.declarations : [];
    const value = declared.find(({ id }) => nameOf(id) === name)?.init;
    if (value) return value;
  }
  return undefined;
}

/** Past casts, `Object.freeze` and this file's constants. `scope` is the function body that it lies in. */
export function valueOf(
  source: Source,
  node: Node | null | undefined,
  scope?: Node,
): Node | undefined {
  const seen = new Set<Node>();
  let value = node ? bare(node) : undefined;
  while (value && !seen.has(value)) {
    seen.add(value);
    const isFrozen =
      value.type === 'CallExpression' && textOf(source, value.callee) === 'Object.freeze';
    const next =
      value.type === 'Identifier'
        ? definitionOf(source, value.name, scope)
        : isFrozen && value.type === 'CallExpression' && value.arguments[0];
    if (next) value = bare(next);
  }
  return value;
}

/** As a variable or a function, in the whole file or in a part of it. A property does not count. */
export function usesName(source: Source, name: string, within: Node = source.program): boolean {
  return source.named(name).some((node) => {
    if (!contains(within, node)) return false;
    const parent = parentOf(node);
    if (parent?.type === 'MemberExpression') return parent.computed || parent.property !== node;
    if (parent?.type === 'ImportSpecifier') return parent.local.name === name;
    return (
      parent?.type !== 'Property' || parent.key !== node || parent.shorthand || parent.computed
    );
  });
}

export const itemsOf = (list: ListNode): Node[] =>
  list.type === 'ObjectExpression' ? list.properties : list.elements.flatMap((one) => one ?? []);

/** At the end, below any comments. */
export function appendTo(source: Source, list: ListNode, item: string): string {
  const { text } = source;
  const last = itemsOf(list).at(-1);
  const [from, close] = [last?.end ?? list.start + 1, list.end - 1];
  // Only parentheses, a comma and comments can follow the last item.
  const tail = text.slice(from, close).replace(COMMENTS, (comment) => ' '.repeat(comment.length));
  const hasComma = tail.includes(',');
  const afterLast = from + tail.lastIndexOf(')') + 1;
  const afterAll = from + text.slice(from, close).trimEnd().length;

  const isMultiline = text.slice(afterAll, close).includes('\n');
  const isOnOwnLine = last && text.slice(list.start, last.start).includes('\n');
  const indent = isOnOwnLine
    ? indentAt(text, last.start)
    : indentAt(text, close) + indentStep(text);
  const endsInComma = hasComma || (!last && isMultiline && !/\.jsonc?\.ts$/.test(source.path));
  const added = (isMultiline ? `\n${indent}` : last ? ' ' : '') + item + (endsInComma ? ',' : '');
  const result = splice(text, afterAll, afterAll, added);
  const comma = isMultiline ? afterLast : afterAll; // A comment on the same line stays with its item.
  return last && !hasComma ? splice(result, comma, comma, ',') : result;
}

/** To a list that has an item. */
export function prependTo({ text }: Source, list: ListNode, item: string): string {
  const first = itemsOf(list)[0]?.start ?? list.end;
  const isMultiline = text.slice(list.start, first).includes('\n');
  const added = `${isMultiline ? `\n${indentAt(text, first)}` : ' '}${item},`;
  return splice(text, list.start + 1, list.start + 1, added);
}
