// Released under this path.
export { isPlain } from './needs-parsing.ts';
