import { basename } from 'node:path';
import { COMMONJS_GLOBALS, commonJsGlobalsIn } from '../../analysis/ast/commonjs-globals.ts';
import { declarationsIn } from '../../analysis/ast/redeclarations.ts';
import { positionIn } from '../../analysis/ast/source.ts';
import { has } from '../../analysis/runtime/features.ts';
import { diagnostic, errorIf, WARNING } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const moduleType: Rule = {
  finds: 'A file whose syntax does not fit its format, or that cannot be parsed',
  caughtBy: ['checker'],
  settingOf: ({ code }) => code === 'loaded-as-commonjs' && code,
  checkFormat({ source, place, major, version, declared, moduleSyntax, isPreload, report }) {
    const { syntaxError, path } = source;
    if (syntaxError) {
      report(syntaxError, diagnostic('not-javascript', { reason: syntaxError.message }, WARNING));
      return true;
    }
    if (!moduleSyntax || declared === 'module' || isPreload || place === 'sandboxed preload')
      return false;
    // From the same version on, Node tells an untyped file's format from its text.
    const isDetected = declared !== 'commonjs' && has(major, 'require(esm)', version);
    if (isDetected) return false;
    report(
      moduleSyntax,
      diagnostic('loaded-as-commonjs', { name: basename(path) }, errorIf(isDetected === false)),
    );
    return true;
  },

  trigger: () => false, // The build's compiler has refused a name that is declared twice.
  checkFile({ source, place, author, format, failsToLoad, report }) {
    if (failsToLoad || author === 'team') return;
    const hasGlobals = format === 'commonjs' && place !== 'sandboxed preload';
    for (const { node, mayRepeat, clashesWith } of declarationsIn(source, format === 'module')) {
      const { name } = node;
      const isGlobal = COMMONJS_GLOBALS.includes(name);
      if (hasGlobals && isGlobal && !mayRepeat) {
        // Node may try an untyped file again as a module, which works if it needs no other global.
        report(
          node,
          diagnostic(
            'commonjs-global-declared',
            { name },
            errorIf(commonJsGlobalsIn(source).length > 0),
          ),
        );
      } else if (clashesWith) {
        const related = { kind: 'first-declaration', at: positionIn(source, clashesWith) } as const;
        report(
          node,
          diagnostic(isGlobal ? 'commonjs-global-twice' : 'declared-twice', { name }, { related }),
        );
      }
    }
  },
};
