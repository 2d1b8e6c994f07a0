export { follow, checkShim } from '../checker/engine/follow-import.ts';
export { type Shipping } from '../checker/engine/look-up-import.ts';
