export { checkFormat } from '../compat/checks.ts';
