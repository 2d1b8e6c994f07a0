export { type Registration, checkSchemes } from '../checker/rules/schemes-once.ts';
export { checkWaits, registrationsIn } from '../compat/checks.ts';
