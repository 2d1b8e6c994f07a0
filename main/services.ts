import { startDatabase } from './database/start.ts'; // database
import { dataPaths } from './startup/paths.ts'; // database

/**
 * What handlers, hooks, jobs and the menu are handed besides the shell's own services. This runs
 * before `ready`, and in the first instance only. What it awaits delays the window.
 */
// oxlint-disable-next-line typescript/explicit-function-return-type -- Shell infers it. // template
export async function startServices() {
  return {
    // Each is `shell.<name>`. shell.ts says how one that opens slowly can let the window show meanwhile.
    database: startDatabase(dataPaths().database), // database
  };
}
