export { checkRules } from '../checker/engine/check-bundle.ts';
