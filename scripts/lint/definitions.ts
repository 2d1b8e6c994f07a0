export { type Definition, definitionOf, isRequire, enter } from '../analysis/values/definitions.ts';
