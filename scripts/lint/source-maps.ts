export { createSourceFinder } from '../analysis/resolve/source-finder.ts';
