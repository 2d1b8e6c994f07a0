import { startDatabase } from './database/start.ts'; // database
import { dataPaths } from './startup/paths.ts'; // database

/**
 * What handlers, hooks, jobs and the menu are handed besides the shell's own services. This runs
 * before `ready`, and in the first instance only. What it awaits delays the window.
 */
// oxlint-disable-next-line typescript/explicit-function-return-type -- Shell infers it. // template
export async function startServices() {
  return {
    // Each becomes `shell.<name>`. To open one without delaying the window, see `Service` in shell.ts.
    database: startDatabase(dataPaths().database), // database
  };
}
