export {
  type Severity,
  type Problem,
  type Report,
  reportTo,
  pageOf,
  describeProblem,
} from '../diagnostics/diagnostic.ts';
