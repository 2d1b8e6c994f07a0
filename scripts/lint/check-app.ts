export {
  type Subject,
  type Outcome,
  confinedTo,
  archiveAt,
  manifestOf,
  checkApp,
} from '../checker/engine/check-app.ts';
export { SETTINGS_KEY } from '../checker/engine/settings.ts';
