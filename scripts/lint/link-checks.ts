export { type ModuleFiles as Files } from '../analysis/resolve/exports.ts';
export { checkNames, checkLoader } from '../compat/checks.ts';
