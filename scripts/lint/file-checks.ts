export { commonJsGlobalsIn, globalsProvidedBy } from '../analysis/ast/commonjs-globals.ts';
export { isFallenBackOn } from '../analysis/ast/nodes.ts';
export {
  checkModuleGlobals,
  checkElectronExports,
  checkBundledElectron,
  checkEval,
} from '../compat/checks.ts';
export { type Context } from '../compat/problems.ts';
