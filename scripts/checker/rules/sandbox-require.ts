import { isBundle } from '../../analysis/ast/bundles.ts';
import { isTypeofOperand } from '../../analysis/ast/commonjs-globals.ts';
import { reachOf } from '../../analysis/ast/reach.ts';
import { usesOf } from '../../analysis/ast/scope.ts';
import { has } from '../../analysis/runtime/features.ts';
import { isElectron, isNodeModule } from '../../analysis/runtime/specifiers.ts';
import { diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

const POLYFILLED = /^(node:)?(events|timers|url)$/;
const PATHS = ['__dirname', '__filename'];
const GONE_IN_45 = ['Buffer', 'setImmediate', 'clearImmediate'];

export const sandboxRequire: Rule = {
  finds: 'A module or a global that a sandboxed preload does not have',
  caughtBy: ['build', 'checker'],
  settingOf: ({ code, related }) => code + related?.at.file,
  dependsOnLaunch: true,
  causeOf: (found) =>
    found.code === 'load-in-sandbox'
      ? [found.args.isBuiltin, found.bundle ?? found.at.file].join()
      : undefined,

  checkSpecifier(specifier, { place, major }) {
    if (place !== 'sandboxed preload' || isElectron(specifier)) return undefined;
    if (POLYFILLED.test(specifier) && !has(major, 'only electron in the sandbox')) return undefined;
    return diagnostic('load-in-sandbox', { specifier, isBuiltin: isNodeModule(specifier) });
  },

  trigger: ({ place }) => place === 'sandboxed preload' && new RegExp(GONE_IN_45.join('|')),
  checkFile({ source, place, author, major, report }) {
    if (place !== 'sandboxed preload') return;
    const areGone = has(major, 'only electron in the sandbox');
    // A team's preload is written as a module, so no-commonjs-globals has told it of the paths.
    for (const name of [
      ...(author === 'team' ? [] : PATHS),
      ...(areGone === false ? [] : GONE_IN_45),
    ]) {
      const uses = usesOf(source, name);
      const isPath = PATHS.includes(name);
      for (const use of uses.some(isTypeofOperand) ? [] : uses) {
        const reach = reachOf(source, use);
        const isSureToRun = reach === 'always' || author === 'team';
        if (reach === 'caught' || (!isSureToRun && isBundle(source))) continue;
        const isCertain = (isSureToRun || reach === 'called') && (isPath || areGone);
        report(
          use,
          diagnostic(
            isPath ? 'path-in-sandbox' : 'global-gone-from-sandbox',
            { name },
            errorIf(isCertain),
          ),
        );
      }
    }
  },
};
