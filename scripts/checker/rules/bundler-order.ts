import type { Metafile } from 'esbuild';
import type { Node } from 'oxc-parser';
import { parseSource } from '../../analysis/ast/parse.ts';
import { importsOf } from '../../analysis/loads/imports.ts';
import { mayAwaitAtTop, topLevelAwaits } from '../../analysis/loads/top-level-await.ts';
import { isPackage } from '../../analysis/runtime/specifiers.ts';
import { diagnostic, type Located } from '../../diagnostics/diagnostic.ts';
import { evaluationOrder } from '../../lib/graph.ts';
import { isOwnCode } from '../../lib/paths.ts';
import { readText } from '../../lib/sources.ts';
import { reportTo } from './context.ts';
import type { Rule } from './rule.ts';

export const bundlerOrder: Rule = {
  finds: 'The two cases in which a bundle cannot run its modules in the order of ESM',
  caughtBy: ['build'],
  checkBundle: checkOrder,
};

const DECLARES = /Declaration$|^EmptyStatement$/;

/** A statement that is there to do something, and not to declare. */
const firstEffectIn = (path: string): Node | undefined =>
  parseSource(path).program.body.find(({ type }) => !DECLARES.test(type));

const firstAwaitIn = (path: string): Node | undefined =>
  mayAwaitAtTop(readText(path)) ? topLevelAwaits(parseSource(path))[0] : undefined;

function checkOrder(entry: string, graph: Metafile['inputs']): Located[] {
  const found: Located[] = [];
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
      reportTo(found, parseSource(path))(
        effect,
        diagnostic('await-overtaken', { file: path, awaiting: overtaken }),
      );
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
    reportTo(found, source)(
      node ?? source.program,
      diagnostic('package-hoisted', { specifier, earlier }),
    );
  }
  return found;
}
