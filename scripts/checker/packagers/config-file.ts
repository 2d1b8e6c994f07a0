// A file of settings, as data. One that is code is read as far as it is written out, and never run.
import JSON5 from 'json5';
import type { Node } from 'oxc-parser';
import { parse as parseYaml } from 'yaml';
import { valueOfModule } from '../../analysis/ast/commonjs-modules.ts';
import { callsOf, nameOf, stringOf } from '../../analysis/ast/nodes.ts';
import { parseSource } from '../../analysis/ast/parse.ts';
import type { Disk } from '../../analysis/resolve/disk.ts';
import { type Definition, definitionOf, memberOf } from '../../analysis/values/definitions.ts';
import { messageOf, UserError } from '../../lib/user-error.ts';

/** Stands for a value that only running the code would give. As a key, for a spread. */
export const COMPUTED = '\0computed';
const isCode = (file: string): boolean => /\.[cm]?[jt]s$/.test(file);
const MAX_DEPTH = 12;

/** Undefined if it cannot be read without running it. */
export function readConfig(file: string, disk: Disk): Record<string, unknown> | undefined {
  if (file.endsWith('.toml')) return undefined;
  const text = disk.read(file);
  let data: unknown;
  try {
    if (isCode(file)) data = exportedBy(file, text);
    else
      data = /\.json5?$/.test(file)
        ? JSON5.parse(text)
        : parseYaml(text, { merge: true, logLevel: 'error' });
  } catch (error) {
    throw new UserError(`${file} could not be read: ${messageOf(error)}`);
  }
  return asRecord(data ?? {});
}

/** Whether a file of settings has statements that may change what is written out in it. */
export function mayChangeItself(file: string, disk: Disk): boolean {
  if (!isCode(file)) return false;
  const source = parseSource(file, disk.read(file));
  const onlyDeclares = (statement: Node): boolean =>
    statement.type === 'ExpressionStatement'
      ? /^(module\.exports\s*=|["'])/.test(source.text.slice(statement.start, statement.end))
      : statement.type.endsWith('Declaration');
  return (
    !source.program.body.every(onlyDeclares) ||
    ['push', 'unshift', 'splice', 'assign'].some((name) => callsOf(source, name).length > 0)
  );
}

export const asRecord = (value: unknown): Record<string, unknown> | undefined =>
  value instanceof Object && !Array.isArray(value) ? (value as Record<string, unknown>) : undefined;

export const isComputed = (value: unknown): boolean =>
  JSON.stringify(value ?? null).includes(JSON.stringify(COMPUTED));

function exportedBy(file: string, text: string): unknown {
  const source = parseSource(file, text);
  const exported = memberOf(
    definitionOf({ source, node: valueOfModule(source, source.program) }),
    'default',
  );
  return exported ? dataOf(exported, 0) : COMPUTED;
}

function dataOf(expression: Definition, depth: number): unknown {
  const at = definitionOf(expression);
  const { node } = at;
  const of = (next: Definition['node'] | null): unknown =>
    next ? dataOf({ ...at, node: next }, depth + 1) : COMPUTED;
  if (at.outside || depth > MAX_DEPTH) return COMPUTED;
  if (node.type === 'Literal' && !('bigint' in node)) return node.value;
  if (node.type === 'ArrayExpression') return node.elements.map(of);
  if (node.type !== 'ObjectExpression') return stringOf(node) ?? COMPUTED;
  return Object.fromEntries(
    node.properties.map((one) =>
      one.type === 'Property' && !one.computed
        ? [nameOf(one.key), of(one.value)]
        : [COMPUTED, COMPUTED],
    ),
  );
}
