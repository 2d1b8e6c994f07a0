export { type Files, checkNames, checkLoader } from '../checker/rules/missing-export.ts';
