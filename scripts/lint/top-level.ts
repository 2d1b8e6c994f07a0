export {
  isWaitForReady,
  floatingImports,
  topLevelAwaits,
} from '../analysis/loads/top-level-await.ts';
export { resultsOf } from '../analysis/values/results.ts';
export { topLevelWaits, type Wait } from '../compat/analysis.ts';
