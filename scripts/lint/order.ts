export { checkOrder } from '../checker/rules/bundler-order.ts';
