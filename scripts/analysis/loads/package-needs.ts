import { existsSync, readFileSync } from 'node:fs';
import { commonJsGlobalsIn } from '../ast/commonjs-globals.ts';
import { calleeName, memberName, stringOf } from '../ast/nodes.ts';
import { parseSource } from '../ast/parse.ts';
import { reachOf } from '../ast/reach.ts';
import { isNodeModule } from '../runtime/specifiers.ts';
import { loadsOf } from './loads.ts';

/** What a package's file uses that works only in the folder where npm put it. */
export function needOfOwnFolder(file: string): string | undefined {
  if (!/\.[cm]?js$/.test(file) || !existsSync(file)) return undefined;
  const text = readFileSync(file, 'utf8');
  if (
    !/__dirname|__filename|import\.meta|require\.resolve|\brequire\((?!["'][^"']*["']\))/.test(text)
  )
    return undefined;
  const source = parseSource(file, text);
  const global = commonJsGlobalsIn(source).find(({ name, node: { parent } }) => {
    if (name !== 'require') return name.startsWith('__');
    if (parent?.type === 'MemberExpression') return memberName(parent) === 'resolve';
    return parent?.type === 'CallExpression' && stringOf(parent.arguments[0]) === undefined;
  });
  if (global) return global.name;
  const required = loadsOf(source).find(
    ({ kind, node, target }) =>
      kind === 'require' &&
      text.includes('createRequire') &&
      !isNodeModule(stringOf(target) ?? '') &&
      reachOf(source, node) !== 'caught',
  );
  if (required) return 'createRequire';
  const usesFolder = source.all('MetaProperty').some(({ parent }) => {
    if (parent?.type !== 'MemberExpression') return false;
    const call = parent.parent;
    return (
      /name$/.test(memberName(parent) ?? '') ||
      (call?.type === 'CallExpression' && calleeName(call) === 'fileURLToPath')
    );
  });
  return usesFolder ? 'import.meta' : undefined;
}
