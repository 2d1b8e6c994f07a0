export { UNKNOWN, isKnown, valuesOf, flagOf } from '../analysis/values/strings.ts';
