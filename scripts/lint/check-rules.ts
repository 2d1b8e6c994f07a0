export { checkRules } from '../compat/checks.ts';
