export { commonJsExports, lex, isModule, exportsOf } from '../analysis/resolve/exports.ts';
