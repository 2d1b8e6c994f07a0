// Whether a loader can take a file of some kind.
import type { Node } from 'oxc-parser';
import { parseSource, propertyOf } from '../../analysis/ast/nodes.ts';
import type { Load } from '../../analysis/loads/loads.ts';
import { firstTopLevelAwait } from '../../analysis/loads/top-level-await.ts';
import { isModule } from '../../analysis/resolve/exports.ts';
import { isPath } from '../../analysis/resolve/node-resolver.ts';
import { electronNamed, has } from '../../analysis/runtime/features.ts';
import type { Finding } from '../../analysis/runtime/places.ts';
import type { Severity } from '../../diagnostics/diagnostic.ts';
import type { Files } from './missing-export.ts';
import type { Context } from './no-commonjs-globals.ts';

const TYPESCRIPT = /\.[cm]?tsx?$/;

type Loaded = Pick<Load, 'kind' | 'node'>;
type Electron = Pick<Context, 'major' | 'version'>;

/** It is a warning where the version does not settle it. */
export function mismatchOf(
  load: Loaded,
  specifier: string,
  file: string,
  electron: Electron,
  files: Files,
): [Finding, Severity] | undefined {
  if (load.kind === 'launch') return undefined;
  if (TYPESCRIPT.test(file) && !isPath(specifier) && !specifier.startsWith('#'))
    return [
      [
        'import-extension',
        `"${specifier}" is TypeScript, which Node does not load from a package.`,
        'Bundle it, or compile it and have its package.json name the result.',
      ],
      'error',
    ];
  if (files.obstacleIn?.(file)) return undefined;
  if (load.kind === 'require') return mismatchOfRequire(specifier, file, electron, files);
  if (file.endsWith('.node')) return mismatchOfAddon(specifier, electron);
  if (file.endsWith('.json')) return mismatchOfJson(load.node, specifier, electron);
  return undefined;
}

function mismatchOfRequire(
  specifier: string,
  file: string,
  { major, version }: Electron,
  { disk, resolver }: Files,
): [Finding, Severity] | undefined {
  const canRequire = has(major, 'require(esm)', version);
  // Where Node cannot require a module, it takes an untyped one for CommonJS.
  const isEsm = canRequire ? isModule(file, disk, resolver) : resolver.formatOf(file) === 'module';
  if (!isEsm) return undefined;
  const because = (why: string): Finding => [
    'esm-only-package',
    `"${specifier}" is an ES module, and ${why}.`,
    'Load it with import or import().',
  ];
  if (canRequire === false)
    return [because(`${electronNamed(major, version)} cannot require one`), 'error'];
  if (firstTopLevelAwait(parseSource(file, disk.read(file))))
    return [because('one with a top-level await cannot be required'), 'error'];
  return canRequire ? undefined : [because('Electron before 34.5 cannot require one'), 'warning'];
}

function mismatchOfAddon(specifier: string, { major }: Electron): [Finding, Severity] | undefined {
  if (has(major, 'import of addons')) return undefined;
  return [
    [
      'native-addon',
      `The ESM loader does not load "${specifier}" before Node 24.19.`,
      'Load it through createRequire(import.meta.url).',
    ],
    has(major, 'import of addons, perhaps') === false ? 'error' : 'warning',
  ];
}

function mismatchOfJson(
  node: Node,
  specifier: string,
  { major }: Electron,
): [Finding, Severity] | undefined {
  const options = node.type === 'ImportExpression' ? (node.options ?? undefined) : undefined;
  if (propertyOf(options, 'assert') && !propertyOf(options, 'with')) {
    const isAssertGone = has(major, 'no import assertions');
    if (isAssertGone === false) return undefined;
    return [
      [
        'import-extension',
        `From Electron 35, import() ignores \`assert\`, and so refuses "${specifier}".`,
        'Write `with` in its place.',
      ],
      isAssertGone ? 'error' : 'warning',
    ];
  }
  if (options || ('attributes' in node && node.attributes?.length)) return undefined;
  const fix =
    has(major, 'import attributes') === false
      ? 'Load it through createRequire(import.meta.url).'
      : "Add `with { type: 'json' }`.";
  const problem = `Node imports "${specifier}" only with an attribute that says JSON.`;
  return [['import-extension', problem, fix], 'error'];
}
