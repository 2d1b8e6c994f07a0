export { type Reach, weaker, reachOf, localReachOf } from '../analysis/ast/reach.ts';
