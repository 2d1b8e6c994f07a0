// Whether a file's text fits the loader that it gets.
import { basename } from 'node:path';
import type { Node } from 'oxc-parser';
import type { Source } from '../../analysis/ast/nodes.ts';
import { firstTopLevelAwait } from '../../analysis/loads/top-level-await.ts';
import { lex } from '../../analysis/resolve/exports.ts';
import type { Resolver } from '../../analysis/resolve/node-resolver.ts';
import { has } from '../../analysis/runtime/features.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import type { Files } from './missing-export.ts';
import { commonJsGlobalsIn, type Context } from './no-commonjs-globals.ts';

/** The first thing in a file that only a module may have. */
function moduleSyntaxIn(source: Source): Node | undefined {
  return (
    source.program.body.find(({ type }) => /^(Import|Export)/.test(type)) ??
    source.all('MetaProperty').find(({ meta }) => meta.name === 'import') ??
    firstTopLevelAwait(source)
  );
}

/** How a file's author meant it to run, which is how it will once its faults are mended. */
export const formatAsWritten = (source: Source): 'module' | 'commonjs' =>
  moduleSyntaxIn(source) ? 'module' : 'commonjs';

/** For a preload: the kind of window that asks the least of it. */
export function placeThatFits(file: string, { disk, resolver, obstacleIn }: Files): Place {
  const isCommonJsAsModule =
    resolver.formatOf(file) === 'module' && !obstacleIn?.(file) && !lex(disk.read(file))[3];
  return isCommonJsAsModule && /\brequire\b/.test(disk.read(file))
    ? 'sandboxed preload'
    : 'preload';
}

/** Returns how the file runs, or undefined if it does not. `isPreload`: it is a window's own preload. */
export function checkFormat(
  { source, place, major, version, author, report }: Context,
  format: ReturnType<Resolver['formatOf']>,
  isPreload: boolean,
): 'module' | 'commonjs' | undefined {
  const { path, syntaxError, program } = source;
  const name = basename(path);
  if (syntaxError) {
    report(
      syntaxError,
      [
        'module-type',
        `This could not be read as JavaScript: ${syntaxError.message}`,
        'Ship compiled JavaScript.',
      ],
      'warning',
    );
    return undefined;
  }
  const syntax = moduleSyntaxIn(source);
  if (place === 'sandboxed preload') {
    if (!syntax) return 'commonjs';
    report(syntax, [
      'sandbox-no-import',
      `${name} is written as a module, and its window has the sandbox on, which loads none.`,
      `Bundle it to CommonJS, or turn the sandbox off${path.endsWith('.mjs') ? '' : ' and name it .mjs'}.`,
    ]);
    return undefined;
  }
  if (format === 'module' && !syntax && author !== 'team') {
    const [use] = commonJsGlobalsIn(source).filter((one) => !one.name.startsWith('__'));
    const why = path.endsWith('.mjs') ? 'its ending' : '"type": "module"';
    if (use) {
      report(use.node, [
        'commonjs-in-esm',
        `${name} is written as CommonJS, but ${why} has it loaded as a module.`,
        'Name it .cjs, or write it with import and export.',
      ]);
      return undefined;
    }
  }
  const mayBeRequired =
    has(major, 'require(esm) of a preload', version) !== false && !firstTopLevelAwait(source);
  if (isPreload && !path.endsWith('.mjs') && (syntax || format === 'module')) {
    const isCertain = !mayBeRequired || format === 'commonjs';
    report(
      syntax ?? program,
      [
        'preload-mjs',
        `${name} is a module, but Electron imports only a preload that is named .mjs.`,
        'Name it .mjs.',
      ],
      isCertain ? 'error' : 'warning',
    );
    return isCertain ? undefined : 'module';
  }
  if (format === 'module') return 'module';
  if (!syntax) return 'commonjs';
  // From the same version on, Node tells an untyped file's format from its text.
  const isDetected = format !== 'commonjs' && has(major, 'require(esm)', version);
  if (isDetected) return 'module';
  report(
    syntax,
    [
      'module-type',
      `${name} is written as a module, but is loaded as CommonJS.`,
      path.endsWith('.js')
        ? 'Name it .mjs, or set "type": "module".'
        : 'Name it .mjs, or build it as CommonJS.',
    ],
    isDetected === undefined ? 'warning' : 'error',
  );
  return undefined;
}
