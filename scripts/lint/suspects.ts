export { mayAwaitAtTop } from '../analysis/loads/top-level-await.ts';
export { parseAhead } from '../checker/engine/prefilter.ts';
export { hasSuspectWords } from '../compat/analysis.ts';
