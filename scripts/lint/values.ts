export { UNKNOWN, isKnown, valuesOf } from '../analysis/values/strings.ts';
export { flagOf } from '../compat/analysis.ts';
