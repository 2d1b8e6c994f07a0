// A released export keeps its path.
export { findSubject } from '../../scripts/checker/subject.ts';
