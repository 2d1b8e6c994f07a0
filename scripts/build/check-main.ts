// Released under this path.
export { checkMain } from './check-output.ts';
