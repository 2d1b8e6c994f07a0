// A released export keeps its path.
export { floorProjects } from '../scripts/check/floor.ts';
