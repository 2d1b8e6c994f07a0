export { isPackage } from '../analysis/runtime/specifiers.ts';
export { needOfOwnFolder } from '../compat/analysis.ts';
export { checkEdge, checkPackage } from '../compat/checks.ts';
export { saveProd as moveToDependencies } from '../diagnostics/wording.ts';
export { isOwnCode } from '../lib/paths.ts';
