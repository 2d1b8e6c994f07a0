// The two cases in which one bundle cannot run its modules in the order that ESM gives them.
import type { Metafile } from 'esbuild';
import type { Node } from 'oxc-parser';
import { parseSource } from '../../analysis/ast/nodes.ts';
import { importsOf } from '../../analysis/loads/imports.ts';
import { topLevelAwaits } from '../../analysis/loads/top-level-await.ts';
import { type Problem, reportTo } from '../../diagnostics/diagnostic.ts';
import { evaluationOrder } from '../../lib/graph.ts';
import { readText } from '../../lib/sources.ts';
import { isOwnCode, isPackage } from '../engine/bundled-packages.ts';
import { mayAwaitAtTop } from '../engine/prefilter.ts';

const DECLARES = /Declaration$|^EmptyStatement$/;

/** A statement that is there to do something, and not to declare. */
const firstEffectIn = (path: string): Node | undefined =>
  parseSource(path).program.body.find(({ type }) => !DECLARES.test(type));

const firstAwaitIn = (path: string): Node | undefined =>
  mayAwaitAtTop(readText(path)) ? topLevelAwaits(parseSource(path))[0] : undefined;

export function checkOrder(entry: string, graph: Metafile['inputs']): Problem[] {
  const problems: Problem[] = [];
  /** The team's modules so far, in ESM's order. */
  const done: string[] = [];
  /** For each, the modules with a top-level await that it waits for. */
  const waitsFor = new Map<string, Set<string>>();
  const waiting: string[] = [];

  const staticImportsOf = (path: string): string[] =>
    (graph[path]?.imports ?? [])
      .filter(({ kind }) => kind === 'import-statement')
      .flatMap(({ path: next, external }) =>
        (external ? isPackage : isOwnCode)(next) ? next : [],
      );

  for (const [path, importer] of evaluationOrder(entry, staticImportsOf)) {
    if (!graph[path]) {
      checkHoisted(importer, path);
      continue;
    }
    const own = new Set(staticImportsOf(path).flatMap((next) => [...(waitsFor.get(next) ?? [])]));
    waitsFor.set(path, own);
    const overtaken = waiting.find((one) => !own.has(one));
    const effect = overtaken && firstEffectIn(path);
    if (effect)
      reportTo(problems, parseSource(path))(effect, [
        'bundler-order',
        `ESM would run ${path} while ${overtaken} is still at its top-level await. A bundle runs it afterwards.`,
        `If it should wait, import ${overtaken} in it. If not, import it before that module.`,
      ]);
    if (path !== entry && firstAwaitIn(path)) {
      waiting.push(path);
      own.add(path);
    }
    done.push(path);
  }

  function checkHoisted(path: string, specifier: string): void {
    const earlier = done.find(firstEffectIn);
    if (!earlier) return;
    const source = parseSource(path);
    const node = importsOf(source).find((one) => one.specifier === specifier)?.node;
    reportTo(problems, source)(node ?? source.program, [
      'bundler-order',
      `In a bundle, "${specifier}" would run before ${earlier}, which is imported first.`,
      `If the order matters, use \`await import('${specifier}')\`. If not, import the package first.`,
    ]);
  }
  return problems;
}
