export { confinedTo, archiveAt, manifestOf } from '../checker/engine/app-folder.ts';
export { SETTINGS_KEY } from '../checker/engine/settings.ts';
export { type Subject, type Outcome, checkApp } from '../compat/walk.ts';
