export {
  checkWaits,
  type Registration,
  registrationsIn,
  checkSchemes,
} from '../checker/rules/ready-deadlock.ts';
