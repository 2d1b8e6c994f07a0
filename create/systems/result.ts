// A released export keeps its path.
export { attempt, type Result } from '../../test/harness/result.ts';
