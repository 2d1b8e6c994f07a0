// The checks that need one file only. They serve a page's TypeScript and a shipped bundle alike.
import type { Node } from 'oxc-parser';
import { isBundle } from '../../analysis/ast/bundles.ts';
import {
  bare,
  functionAround,
  memberName,
  nameOf,
  parentOf,
  perSource,
  type Source,
} from '../../analysis/ast/nodes.ts';
import { localReachOf, reachOf } from '../../analysis/ast/reach.ts';
import { usesOf } from '../../analysis/ast/scope.ts';
import { electronExportsUsed, importsOf } from '../../analysis/loads/imports.ts';
import { has, type Major } from '../../analysis/runtime/features.ts';
import { checkElectronExport, type Finding, type Place } from '../../analysis/runtime/places.ts';
import type { Report } from '../../diagnostics/diagnostic.ts';
import { addTo } from '../../lib/graph.ts';

export interface Context {
  source: Source;
  place: Place;
  major: Major;
  /** The whole version, where it is known. */
  version?: string;
  /**
   * `team`: source that a team wrote for this place, where whatever would fail is a mistake.
   * `app`: an app's file, which may have packages bundled in. `package`: one that serves many places.
   */
  author: 'team' | 'app' | 'package';
  report: Report;
}

const GLOBALS: Record<string, [rule: string, fix: string]> = {
  __dirname: ['no-commonjs-globals', "Use fileURLToPath(new URL('.', import.meta.url))."],
  __filename: ['no-commonjs-globals', 'Use fileURLToPath(import.meta.url).'],
  require: ['no-commonjs-globals', 'Use import, or createRequire(import.meta.url).'],
  module: ['commonjs-in-esm', 'Use export, or name the file .cjs.'],
  exports: ['commonjs-in-esm', 'Use export, or name the file .cjs.'],
};

const isProbe = ({ parent }: Node): boolean =>
  parent?.type === 'UnaryExpression' && parent.operator === 'typeof';

/** Where each function asks `typeof` of a CommonJS global. */
const probesIn = perSource((source) => {
  const probes = new Map<Node | undefined, Node[]>();
  for (const name of Object.keys(GLOBALS))
    for (const use of usesOf(source, name).filter(isProbe)) addTo(probes, functionAround(use), use);
  return probes;
});

/** In a `try`, or under a condition in code that has asked whether it is CommonJS. */
function isGuarded(source: Source, use: Node): boolean {
  if (reachOf(source, use) === 'caught') return true;
  let isConditional = false;
  for (let node: Node | undefined = use; node; node = functionAround(node)) {
    isConditional ||= localReachOf(node) !== 'always';
    if (isConditional && probesIn(source).has(functionAround(node))) return true;
  }
  return false;
}

/** The CommonJS globals that a file uses with no guard. */
export function commonJsGlobalsIn(source: Source): { name: string; node: Node }[] {
  return Object.keys(GLOBALS).flatMap((name) =>
    usesOf(source, name)
      .filter((node) => !isProbe(node) && !isGuarded(source, node))
      .map((node) => ({ name, node })),
  );
}

/** The globals that a file sets for all others, as in `globalThis.require = …`. */
export function globalsProvidedBy(source: Source): string[] {
  return Object.keys(GLOBALS).filter((name) =>
    source
      .named(name)
      .some(
        ({ parent }) =>
          parent?.type === 'MemberExpression' &&
          /^global(This)?$/.test(nameOf(bare(parent.object)) ?? '') &&
          parent.parent?.type === 'AssignmentExpression' &&
          parent.parent.left === parent,
      ),
  );
}

/** For a file that is loaded as a module. */
export function checkModuleGlobals(
  { source, author, major, report }: Context,
  provided = new Set<string>(),
): void {
  for (const node of source.all('TSExternalModuleReference'))
    report(node, [
      'no-commonjs-globals',
      'This compiles to a call of require.',
      'Use a plain import.',
    ]);
  for (const { name, node } of commonJsGlobalsIn(source)) {
    const [rule = '', fix = ''] = GLOBALS[name] ?? [];
    const reach = reachOf(source, node);
    if (provided.has(name) || (author === 'package' && reach !== 'always')) continue;
    // Bundled packages are full of branches for other loaders, which never run.
    const isCertain =
      author === 'team' ||
      reach === 'always' ||
      ((reach === 'called' || name.startsWith('__')) && !isBundle(source));
    report(node, [rule, `An ES module has no ${name}.`, fix], isCertain ? 'error' : 'warning');
  }
  if (has(major, 'import.meta.dirname') || author === 'package') return;
  for (const { parent } of source.all('MetaProperty')) {
    const name = parent?.type === 'MemberExpression' && memberName(parent);
    if ((name !== 'dirname' && name !== 'filename') || !parent || isFallenBackOn(parent)) continue;
    report(
      parent,
      [
        'no-commonjs-globals',
        `Electron ${major ?? 'before 30'} has no import.meta.${name}.`,
        GLOBALS[`__${name}`]?.[1] ?? '',
      ],
      major ? 'error' : 'warning',
    );
  }
}

const NEVER_IN_SANDBOX = ['__dirname', '__filename'];
const GONE_FROM_SANDBOX: Record<string, string> = {
  Buffer: 'Use Uint8Array, TextEncoder and TextDecoder.',
  setImmediate: 'Use setTimeout.',
  clearImmediate: 'Use clearTimeout.',
};

/** For a sandboxed preload. */
export function checkSandboxGlobals({ source, author, major, report }: Context): void {
  const isBare = has(major, 'only electron in the sandbox');
  // A team's preload is written as a module, so it has been told of the first two.
  const names = [
    ...(author === 'team' ? [] : NEVER_IN_SANDBOX),
    ...(isBare === false ? [] : Object.keys(GONE_FROM_SANDBOX)),
  ];
  for (const name of names) {
    const uses = usesOf(source, name);
    const fix = GONE_FROM_SANDBOX[name];
    const finding: Finding = fix
      ? ['sandbox-require', `From Electron 45, a sandboxed preload has no ${name}.`, fix]
      : [
          'sandbox-require',
          `A sandboxed preload has no ${name}.`,
          'Work the path out in main, and pass it in `additionalArguments`.',
        ];
    for (const use of uses.some(isProbe) ? [] : uses) {
      const reach = reachOf(source, use);
      const isSureToRun = reach === 'always' || author === 'team';
      if (reach === 'caught' || (!isSureToRun && isBundle(source))) continue;
      const isCertain = (isSureToRun || reach === 'called') && (!fix || isBare);
      report(use, finding, isCertain ? 'error' : 'warning');
    }
  }
}

/** `assert` and `with`, after an import. */
export function checkAttributes({ source, major, report }: Context): void {
  for (const { node } of importsOf(source)) {
    const keyword = node.type === 'ImportExpression' ? undefined : attributeKeywordOf(source, node);
    const isAssertGone = has(major, 'no import assertions');
    if (keyword === 'assert' && isAssertGone !== false)
      report(
        node,
        [
          'import-extension',
          'From Electron 35, `assert` after an import is a syntax error.',
          'Write `with` in its place.',
        ],
        isAssertGone ? 'error' : 'warning',
      );
    if (keyword === 'with' && has(major, 'import attributes') === false)
      report(node, [
        'import-extension',
        'Before Electron 30, `with` after an import is a syntax error.',
        'Load the file through createRequire(import.meta.url).',
      ]);
  }
}

/** The word before an import's attributes. The tree has the same form for both. */
function attributeKeywordOf({ text }: Source, node: Node): string | undefined {
  const specifier = 'source' in node && (node.source as Node | null);
  return specifier ? /\b(assert|with)\b/.exec(text.slice(specifier.end, node.end))?.[1] : undefined;
}

/** Whether the code is ready for this value to be undefined. */
export function isFallenBackOn(node: Node): boolean {
  if (node.type === 'Property') return node.value.type === 'AssignmentPattern';
  const parent = parentOf(node);
  if (parent?.type === 'ChainExpression') return isFallenBackOn(parent);
  if (!parent || ('optional' in parent && parent.optional)) return true;
  return /^(Logical|Conditional|Unary|Binary)Expression$|^IfStatement$/.test(parent.type);
}

export function checkElectronExports({ source, place, major, author, report }: Context): void {
  const isAbsent = (name: string): boolean => checkElectronExport(name, place, major) !== undefined;
  for (const { name, node } of electronExportsUsed(source, importsOf(source), isAbsent)) {
    const finding = checkElectronExport(name, place, major);
    if (!finding) continue;
    // A named import fails as the module is linked. A property is only undefined, until it is used.
    if (/Specifier$/.test(node.parent?.type ?? '')) report(node, finding);
    else if (author === 'team')
      report(node, isFallenBackOn(node) ? undefined : checkElectronExport(name, place));
    else if (author === 'app') reportDereferences(source, node, finding, report);
  }
}

function reportDereferences(source: Source, node: Node, finding: Finding, report: Report): void {
  const uses = node.type === 'Identifier' ? usesOf(source, node.name, node) : [node];
  for (const use of uses) {
    const parent = parentOf(use);
    const isUsed =
      parent?.type === 'NewExpression'
        ? parent.callee === use
        : parent?.type === 'MemberExpression' && !parent.optional;
    const reach = isUsed && reachOf(source, use);
    if (reach === 'always') report(use, finding);
    if (reach === 'called' && !isBundle(source)) report(use, finding, 'warning');
  }
}

export function checkBundledElectron({ source, report }: Context): void {
  // The message of the npm package, whose only job is to find the binary.
  const message = /Electron failed to install correctly/;
  if (!message.test(source.text) || !source.text.includes('path.txt')) return;
  report({ start: source.text.search(message) }, [
    'bundled-electron',
    'The npm package "electron" is bundled in here. It exports a path, and not the API.',
    'Mark "electron" as external in the bundler.',
  ]);
}

/** An ESM preload's own world has the page's content policy, where a CommonJS one's has none. */
export function checkEval({ source, report }: Context): void {
  for (const use of [...usesOf(source, 'eval'), ...usesOf(source, 'Function')]) {
    const call = parentOf(use);
    if (!call || !('callee' in call) || call.callee !== use || reachOf(source, use) !== 'always')
      continue;
    report(
      use,
      [
        'preload-eval',
        `In an ESM preload, the page's content policy can forbid ${use.name}.`,
        'Do without it, or do this work in main.',
      ],
      'warning',
    );
  }
}
