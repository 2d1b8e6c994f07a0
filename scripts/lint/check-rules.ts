// Follows esbuild's import graph from each entry, and checks the team's own files for the loader
// rules that can be seen without running them. docs/esm-rules.md explains each rule.
import type { Metafile } from 'esbuild';
import type { Node } from 'oxc-parser';
import type { Target } from '../build/targets.ts';
import { commonJsExports } from './commonjs.ts';
import { checkEdge, isOwnCode, isPackage } from './edges.ts';
import { electronExportsUsed, type Import, importsOf, namesTakenFrom } from './imports.ts';
import { checkElectronExport, checkModule, type Finding, type Place, placeOf } from './places.ts';
import { declarationOf, referencesTo } from './scope.ts';
import { hasSuspectWords } from './suspects.ts';
import { parentOf, parseSource, positionOf, type Source } from './syntax.ts';
import { floatingImports, isWaitForReady, topLevelWaits } from './top-level.ts';

interface Edge {
  specifier: string;
  external?: boolean;
  finding?: Finding;
}
type Report = (node: Node, finding: Finding | undefined) => void;

export function checkRules(target: Target, { inputs: graph }: Metafile): string[] {
  const problems = new Set<string>();
  const visited = new Set<string>();

  /** `atStartUp`: Electron holds `ready` back until this file has been evaluated. */
  function visit(path: string, runsIn: Place, atStartUp: boolean): void {
    const key = `${path} ${runsIn} ${atStartUp}`;
    if (visited.has(key) || !graph[path]) return;
    visited.add(key);

    const place = path.startsWith('shared/') ? 'shared' : runsIn;
    const edges = graph[path].imports.map((edge) => ({
      ...edge,
      specifier: edge.original ?? edge.path,
      finding: checkEdge(path, edge, place, graph),
    }));
    // Parsing is most of the cost of these checks, and most files give no cause for it.
    const needsParsing =
      hasSuspectWords(path) ||
      edges.some((edge) => edge.finding ?? (edge.external && isPackage(edge.path)));
    const awaited = needsParsing ? checkSource(path, edges, place, atStartUp) : [];

    for (const { path: next, specifier, kind, external, finding } of edges) {
      if (external || finding || !isOwnCode(next)) continue;
      visit(next, runsIn, atStartUp && (kind !== 'dynamic-import' || awaited.includes(specifier)));
    }
  }

  /** Returns the specifiers of the `import()`s that the file's top level waits for. */
  function checkSource(path: string, edges: Edge[], place: Place, atStartUp: boolean): string[] {
    const source = parseSource(path);
    const report: Report = (node, finding) => {
      if (!finding) return;
      const [rule, problem, fix] = finding;
      problems.add(`${positionOf(source, node)}: [${rule}] ${problem}\n    Fix: ${fix}`);
    };
    const imports = importsOf(source);
    const awaited = atStartUp ? checkStartUp(source, report) : new Set<Node>();
    checkFreeNames(source, report);
    for (const { name, node } of electronExportsUsed(source, imports))
      report(node, checkElectronExport(name, place));

    for (const imported of imports) {
      const edge = edges.find(({ specifier }) => specifier === imported.specifier);
      report(imported.node, edge ? edge.finding : checkModule(imported.specifier, place));
      if (!edge || edge.external) checkNamedImports(source, imported, report);
    }
    return imports.filter(({ node }) => awaited.has(node)).map(({ specifier }) => specifier);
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
  for (const node of source.all('TSExternalModuleReference'))
    report(node, [
      'no-commonjs-globals',
      'This compiles to a call of require.',
      'Use a plain import.',
    ]);
  for (const [name, fix] of Object.entries(fixes)) {
    for (const node of referencesTo(source, name)) {
      const parent = parentOf(node);
      const isOnlyProbed = parent?.type === 'UnaryExpression' && parent.operator === 'typeof';
      if (!isOnlyProbed && !declarationOf(source, node))
        report(node, ['no-commonjs-globals', `An ES module has no ${name}.`, fix]);
    }
  }
}

function checkNamedImports(source: Source, imported: Import, report: Report): void {
  const { specifier } = imported;
  if (!isPackage(specifier)) return;
  const names = [...imported.names, ...namesTakenFrom(source, imported)].filter(
    ({ name }) => name !== 'default',
  );
  const available = names.length > 0 && commonJsExports(specifier);
  for (const { name, node } of names) {
    if (!available || available.has(name)) continue;
    report(node, [
      'commonjs-named-import',
      `"${specifier}" is CommonJS, and Node finds no export "${name}" in it.`,
      `Import its default, and take ${name} from that.`,
    ]);
  }
}
