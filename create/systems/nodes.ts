// A released export keeps its path.
export { onOtherNodes } from '../../test/harness/nodes.ts';
