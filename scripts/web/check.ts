// What handlers and queries take from Electron or Node. The web build stops at each such use.
import type { Metafile } from 'esbuild';
import type { Node } from 'oxc-parser';
import { isTypeofOperand } from '../analysis/ast/commonjs-globals.ts';
import { parseSource } from '../analysis/ast/parse.ts';
import { usesOf } from '../analysis/ast/scope.ts';
import { positionIn, type Source } from '../analysis/ast/source.ts';
import { importsOf } from '../analysis/loads/imports.ts';
import { isElectron, isNodeModule } from '../analysis/runtime/specifiers.ts';
import { type Diagnostic, diagnostic, WARNING } from '../diagnostics/diagnostic.ts';
import { evaluationOrder } from '../lib/graph.ts';
import { isOwnCode, isWithin, projectPath } from '../lib/paths.ts';
import { readText } from '../lib/sources.ts';
import { browserPath } from './plugins.ts';

const NODE_GLOBALS = ['process', 'Buffer', 'global', 'setImmediate', '__dirname', '__filename'];

export function checkForBrowser({ inputs: graph, outputs }: Metafile): Diagnostic[] {
  const entry = Object.values(outputs).find(({ entryPoint }) => entryPoint)?.entryPoint ?? '';
  const isOurs = (file: string): boolean =>
    file === entry || isWithin(file, projectPath(browserPath('')));
  const isTeams = (file: string): boolean =>
    isOwnCode(file) && !isOurs(file) && !/^\w\w+:/.test(file);
  const foreignIn = (file: string): string[] =>
    (graph[file]?.imports ?? []).flatMap(({ path, external }) =>
      external && (isElectron(path) || isNodeModule(path)) ? path : [],
    );
  // What such a file imports goes with it, and would only bury the one fault.
  const next = (file: string): string[] =>
    foreignIn(file).length > 0
      ? []
      : (graph[file]?.imports ?? []).flatMap(({ path, external }) => (external ? [] : path));
  const importers = evaluationOrder(entry, next);
  const chainTo = (file: string): string[] =>
    isOurs(file) ? [] : [...chainTo(importers.get(file) ?? entry), file];

  return [...importers.keys()].flatMap((file) => {
    const [specifier] = foreignIn(file);
    if (!specifier && !isTeams(file)) return [];
    const source = parseSource(file, readText(file));
    const importChain = chainTo(file);
    const refuse = (name: string, node: Pick<Node, 'start'> = { start: 0 }): Diagnostic =>
      diagnostic(
        'node-on-web',
        { name, file: importChain.findLast(isTeams) ?? file },
        { at: positionIn(source, node), importChain },
      );
    if (specifier)
      return refuse(
        `"${specifier}"`,
        importsOf(source).find((one) => one.specifier === specifier)?.node,
      );
    return [
      ...nodeGlobalsIn(source).map((use) => refuse(use.name, use)),
      ...warnOfMainValues(source),
    ];
  });
}

/** The first use of each. A file that asks `typeof process` is taken to know what it does. */
const nodeGlobalsIn = (source: Source): (Node & { name: string })[] =>
  NODE_GLOBALS.flatMap((name) => {
    const uses = usesOf(source, name);
    const isDefined = ({ start }: Node): boolean =>
      source.text.startsWith('process.env.NODE_ENV', start);
    return uses.some(isTypeofOperand) ? [] : (uses.find((use) => !isDefined(use)) ?? []);
  });

const warnOfMainValues = (source: Source): Diagnostic[] =>
  [...source.names()]
    .filter((name) => name.startsWith('MAIN_') && source.text.includes(`env.${name}`))
    .map((name) => {
      const at = positionIn(source, { start: source.text.indexOf(`env.${name}`) });
      return diagnostic('main-value-on-web', { name }, { ...WARNING, at });
    });
