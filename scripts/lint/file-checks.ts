export {
  type Context,
  commonJsGlobalsIn,
  globalsProvidedBy,
  checkModuleGlobals,
  isFallenBackOn,
  checkElectronExports,
  checkBundledElectron,
  checkEval,
} from '../checker/rules/no-commonjs-globals.ts';
