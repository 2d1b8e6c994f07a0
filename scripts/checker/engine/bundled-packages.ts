// What is wrong with one import in a bundle, as esbuild's graph shows it.
import type { Metafile } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { calleeName, memberName, parseSource, stringOf } from '../../analysis/ast/nodes.ts';
import { reachOf } from '../../analysis/ast/reach.ts';
import { isElectron } from '../../analysis/loads/imports.ts';
import { loadsOf } from '../../analysis/loads/loads.ts';
import { packageNameOf } from '../../analysis/resolve/node-resolver.ts';
import type { Major } from '../../analysis/runtime/features.ts';
import {
  checkBoundary,
  checkModule,
  type Finding,
  isNodeModule,
  type Place,
} from '../../analysis/runtime/places.ts';
import { isOfPackage } from '../../lib/sources.ts';
import { commonJsGlobalsIn } from '../rules/no-commonjs-globals.ts';

type Graph = Metafile['inputs'];

export const isOwnCode = (path: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(path) && !isOfPackage(path);

/** A name in angle brackets is esbuild's own, such as <runtime>. */
export const isPackage = (specifier: string): boolean =>
  !isNodeModule(specifier) && !isElectron(specifier) && !/^[.<]/.test(specifier);

export function checkEdge(
  from: string,
  { path, original = path, external }: Graph[string]['imports'][number],
  place: Place,
  graph: Graph,
  major?: Major,
): Finding | undefined {
  if (external) return original.startsWith('<') ? undefined : checkModule(original, place, major);
  return (
    checkBoundary(from, path) ??
    (isOwnCode(path) ? undefined : checkPackage(path, original, place, graph, major))
  );
}

export const moveToDependencies = (specifier: string): string =>
  `Move it from devDependencies to dependencies: npm install --save-prod ${packageNameOf(specifier)}`;

/** Looks through a bundled package, and all that it imports, for what cannot work in this place. */
export function checkPackage(
  entry: string,
  name: string,
  place: Place,
  graph: Graph,
  major: Major,
): Finding | undefined {
  const isUnderNode = !['renderer', 'shared', 'sandboxed preload'].includes(place);
  const files = new Set([entry]);
  for (const file of files) {
    if (file.endsWith('.node'))
      return [
        'native-addon',
        `"${name}" is bundled, but ${file} is an addon.`,
        moveToDependencies(name),
      ];
    const need = isUnderNode && needOfOwnFolder(file);
    if (need)
      return [
        'no-commonjs-globals',
        `"${name}" is bundled, but ${file} needs ${need}.`,
        moveToDependencies(name),
      ];
    for (const { path, external, kind } of graph[file]?.imports ?? []) {
      if (!external) files.add(path);
      if (!external || path.startsWith('<')) continue;
      const finding = checkModule(path, place, major);
      if (finding)
        return [finding[0], `${finding[1]} It comes in through "${name}" (${file}).`, finding[2]];
      if (kind === 'require-call' && isUnderNode) {
        return [
          'dynamic-require',
          `"${name}" is bundled, but ${file} calls require("${path}"), which a module cannot.`,
          moveToDependencies(name),
        ];
      }
    }
  }
  return undefined;
}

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
  if (global) return global.name === 'require' ? 'a real require' : global.name;
  const required = loadsOf(source).find(
    ({ kind, node, target }) =>
      kind === 'require' &&
      text.includes('createRequire') &&
      !isNodeModule(stringOf(target) ?? '') &&
      reachOf(source, node) !== 'caught',
  );
  if (required) return 'files that it requires';
  const usesFolder = source.all('MetaProperty').some(({ parent }) => {
    if (parent?.type !== 'MemberExpression') return false;
    const call = parent.parent;
    return (
      /name$/.test(memberName(parent) ?? '') ||
      (call?.type === 'CallExpression' && calleeName(call) === 'fileURLToPath')
    );
  });
  return usesFolder ? 'its own files' : undefined;
}
