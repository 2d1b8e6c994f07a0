// Follows esbuild's import graph from each entry, and checks the team's own files for the loader
// rules that can be seen without running them. docs/esm-rules.md explains each rule.
import type { Metafile } from 'esbuild';
import { isBuiltin } from 'node:module';
import type { Node } from 'oxc-parser';
import type { Target } from '../build/targets.ts';
import { commonJsExports } from './commonjs.ts';
import { electronExportsUsed, type Import, importsOf, isElectron } from './imports.ts';
import {
  checkBoundary,
  checkElectronExport,
  checkModule,
  type Finding,
  type Place,
  placeOf,
} from './places.ts';
import { declarationOf, referencesTo } from './scope.ts';
import { parentOf, parseSource, positionOf, type Source } from './syntax.ts';
import { floatingImports, isWaitForReady, topLevelWaits } from './top-level.ts';

type Graph = Metafile['inputs'];
type Report = (node: Node, finding: Finding | undefined) => void;

const isOwnCode = (path: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(path) && !path.includes('node_modules/');

export function checkRules(target: Target, { inputs: graph }: Metafile): string[] {
  const problems = new Set<string>();
  const visited = new Set<string>();

  /** `atStartUp`: Electron holds `ready` back until this file has been evaluated. */
  function visit(path: string, runsIn: Place, atStartUp: boolean): void {
    const key = `${path} ${runsIn} ${atStartUp}`;
    if (visited.has(key) || !graph[path]) return;
    visited.add(key);

    const source = parseSource(path);
    const place = path.startsWith('shared/') ? 'shared' : runsIn;
    const report: Report = (node, finding) => {
      if (finding)
        problems.add(
          `${positionOf(source, node)}: [${finding[0]}] ${finding[1]}\n    Fix: ${finding[2]}`,
        );
    };
    const imports = importsOf(source);
    const awaited = atStartUp ? checkStartUp(source, report) : new Set<Node>();
    checkFreeNames(source, report);
    for (const { name, node } of electronExportsUsed(source, imports))
      report(node, checkElectronExport(name, place));

    for (const imported of imports) {
      const { specifier, node } = imported;
      const resolved = graph[path].imports.find(
        (edge) => (edge.original ?? edge.path) === specifier,
      );
      if (!resolved || resolved.external) {
        report(node, checkModule(specifier, place));
        checkNamedImports(imported, report);
        continue;
      }
      const crossing = checkBoundary(path, resolved.path);
      if (crossing) report(node, crossing);
      else if (!isOwnCode(resolved.path))
        report(node, checkPackage(resolved.path, specifier, place, graph));
      else
        visit(
          resolved.path,
          runsIn,
          atStartUp && (node.type !== 'ImportExpression' || awaited.has(node)),
        );
    }
  }

  for (const entry of target.entries) {
    const place = placeOf(entry, target);
    visit(entry, place, place === 'main');
  }
  return [...problems];
}

/** Returns all that the file's top level waits for. */
function checkStartUp(source: Source, report: Report): Set<Node> {
  const waits = topLevelWaits(source);
  for (const { node, waitsFor } of waits) {
    if (![...waitsFor].some((awaited) => isWaitForReady(source, awaited))) continue;
    report(node, [
      'ready-deadlock',
      'This waits for `ready` at top level, and `ready` waits for this module.',
      'Use app.whenReady().then(…) with no await in front.',
    ]);
  }
  const awaited = new Set(waits.flatMap(({ waitsFor }) => [...waitsFor]));
  for (const node of floatingImports(source, awaited)) {
    report(node, [
      'await-setup',
      'Nothing waits for this import(), so it may finish after `ready`.',
      'Await it, or move it into the function that needs it.',
    ]);
  }
  return awaited;
}

function checkFreeNames(source: Source, report: Report): void {
  const fixes = {
    __dirname: "Use fileURLToPath(new URL('.', import.meta.url)).",
    __filename: 'Use fileURLToPath(import.meta.url).',
    require: 'Use import, or createRequire(import.meta.url).',
  };
  for (const [name, fix] of Object.entries(fixes)) {
    for (const node of referencesTo(source, name)) {
      const parent = parentOf(node);
      const isOnlyProbed = parent?.type === 'UnaryExpression' && parent.operator === 'typeof';
      if (!isOnlyProbed && !declarationOf(source, node))
        report(node, ['no-commonjs-globals', `An ES module has no ${name}.`, fix]);
    }
  }
}

function checkNamedImports({ specifier, names }: Import, report: Report): void {
  if (
    names.length === 0 ||
    isBuiltin(specifier) ||
    isElectron(specifier) ||
    specifier.startsWith('.')
  )
    return;
  const available = commonJsExports(specifier);
  for (const { name, node } of names) {
    if (!available || available.has(name)) continue;
    report(node, [
      'commonjs-named-import',
      `"${specifier}" is CommonJS, and Node finds no export "${name}" in it.`,
      `Import its default, and take ${name} from that.`,
    ]);
  }
}

/** Looks through a bundled package, and all that it imports, for what cannot work in this place. */
function checkPackage(
  entry: string,
  name: string,
  place: Place,
  graph: Graph,
): Finding | undefined {
  const files = new Set([entry]);
  for (const file of files) {
    for (const { path, external, kind } of graph[file]?.imports ?? []) {
      if (!external) {
        files.add(path);
        continue;
      }
      const finding = checkModule(path, place);
      if (finding)
        return [finding[0], `${finding[1]} It comes in through "${name}" (${file}).`, finding[2]];
      if (kind === 'require-call' && !['renderer', 'shared', 'sandboxed preload'].includes(place)) {
        return [
          'dynamic-require',
          `"${name}" is bundled, but ${file} calls require("${path}"), which a module cannot.`,
          'Move the package from devDependencies to dependencies.',
        ];
      }
    }
  }
  return undefined;
}
