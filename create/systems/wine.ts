// A released export keeps its path.
export { underWine } from '../../test/harness/wine.ts';
