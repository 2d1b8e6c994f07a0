// A released export keeps its path.
export { benchChecker } from '../../scripts/bench/checker.ts';
