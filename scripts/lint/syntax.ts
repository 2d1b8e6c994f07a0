export {
  parentOf,
  isFunction,
  closest,
  contains,
  bare,
  nameOf,
  stringOf,
  memberName,
  functionAround,
  calleeName,
  callsOf,
  propertyOf,
} from '../analysis/ast/nodes.ts';
export { parseSource } from '../analysis/ast/parse.ts';
export { type NodeOf, type Source, positionOf, perSource, locate } from '../analysis/ast/source.ts';
export { addTo } from '../lib/graph.ts';
