// Released under this path.
export { canSkipParsing as isPlain } from './needs-parsing.ts';
