export { type Major, has, lacksName, nodeOf, chromiumOf } from '../analysis/runtime/features.ts';
