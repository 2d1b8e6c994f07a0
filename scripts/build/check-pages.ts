// Released under this path.
export { checkPagesList } from '../checker/engine/check-pages.ts';
