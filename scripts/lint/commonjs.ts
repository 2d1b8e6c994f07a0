export { lex, isModule, exportsOf } from '../analysis/resolve/exports.ts';
export { commonJsExports } from '../compat/analysis.ts';
