export { type Report, reportTo, describeProblem } from '../compat/problems.ts';
export { type Severity } from '../diagnostics/diagnostic.ts';
export { pageOf } from '../diagnostics/links.ts';
export { type Problem } from '../diagnostics/released.ts';
