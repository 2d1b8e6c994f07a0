export { checkOrder } from '../compat/checks.ts';
