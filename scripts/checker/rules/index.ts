import type { RuleId } from '../../diagnostics/diagnostic.ts';
import { awaitSetup } from './await-setup.ts';
import { bundledElectron } from './bundled-electron.ts';
import { bundlerOrder } from './bundler-order.ts';
import { commonJsInEsm } from './commonjs-in-esm.ts';
import { commonJsNamedImport } from './commonjs-named-import.ts';
import { dynamicRequire } from './dynamic-require.ts';
import { electronExports } from './electron-exports.ts';
import { emptyImportMeta } from './empty-import-meta.ts';
import { esmOnlyPackage } from './esm-only-package.ts';
import { importExtension } from './import-extension.ts';
import { importPath } from './import-path.ts';
import { missingDependency } from './missing-dependency.ts';
import { missingExport } from './missing-export.ts';
import { missingFile } from './missing-file.ts';
import { moduleType } from './module-type.ts';
import { nativeAddon } from './native-addon.ts';
import { noCommonJsGlobals } from './no-commonjs-globals.ts';
import { preloadEval } from './preload-eval.ts';
import { preloadMjs } from './preload-mjs.ts';
import { processBoundary } from './process-boundary.ts';
import { readyDeadlock } from './ready-deadlock.ts';
import { rendererNoNode } from './renderer-no-node.ts';
import type { Rule } from './rule.ts';
import { sandboxNoImport } from './sandbox-no-import.ts';
import { sandboxRequire } from './sandbox-require.ts';
import { schemesOnce } from './schemes-once.ts';
import { urlIsNotPath } from './url-is-not-path.ts';
import { workerNoElectron } from './worker-no-electron.ts';

/** Every rule that is checked, in the order of their reports. The type demands one for each id that has messages. */
export const RULES: Record<RuleId, Rule> = {
  'module-type': moduleType,
  'no-commonjs-globals': noCommonJsGlobals,
  'commonjs-in-esm': commonJsInEsm,
  'preload-mjs': preloadMjs,
  'sandbox-no-import': sandboxNoImport,
  'preload-eval': preloadEval,
  'ready-deadlock': readyDeadlock,
  'await-setup': awaitSetup,
  'schemes-once': schemesOnce,
  'renderer-no-node': rendererNoNode,
  'worker-no-electron': workerNoElectron,
  'sandbox-require': sandboxRequire,
  'import-extension': importExtension,
  'esm-only-package': esmOnlyPackage,
  'native-addon': nativeAddon,
  'dynamic-require': dynamicRequire,
  'electron-exports': electronExports,
  'bundled-electron': bundledElectron,
  'empty-import-meta': emptyImportMeta,
  'import-path': importPath,
  'url-is-not-path': urlIsNotPath,
  'missing-file': missingFile,
  'missing-dependency': missingDependency,
  'missing-export': missingExport,
  'commonjs-named-import': commonJsNamedImport,
  'process-boundary': processBoundary,
  'bundler-order': bundlerOrder,
};
