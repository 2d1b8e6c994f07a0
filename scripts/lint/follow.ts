export { checkShim } from '../compat/checks.ts';
export { type Shipping, follow } from '../compat/walk.ts';
