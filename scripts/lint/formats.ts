export { checkFormat } from '../checker/rules/module-type.ts';
