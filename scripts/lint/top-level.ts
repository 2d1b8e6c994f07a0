export {
  topLevelWaits,
  isWaitForReady,
  floatingImports,
  type Wait,
  resultsOf,
  topLevelAwaits,
} from '../analysis/loads/top-level-await.ts';
