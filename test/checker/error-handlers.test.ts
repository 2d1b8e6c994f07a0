// A failure counts as handled only if the app goes on.
import { testFindings } from './in-process.ts';

const ERROR = 'error import-path main.js';
const LOAD = "import(join(import.meta.dirname, 'lib.js'))";
const app = (code) => ({
  'lib.js': 'export {};',
  'main.js': `import { app, dialog } from 'electron'; import { join } from 'node:path'; ${code}`,
});
const inCaller = (handler) =>
  app(`async function launch() { await ${LOAD}; }
  app.on('ready', async () => { try { await launch(); } catch (error) { ${handler} } });`);

testFindings({
  "a caller's catch that exits hides no fault": [ERROR, inCaller('process.exit(1);')],
  'a catch that shows a dialog and quits hides no fault': [
    ERROR,
    inCaller("dialog.showErrorBox('a', 'b'); return app.quit();"),
  ],
  'a catch that throws again hides no fault': [
    ERROR,
    inCaller('console.error(error); throw error;'),
  ],
  'a rejection handler that exits hides no fault': [
    ERROR,
    app(`${LOAD}.catch(() => app.exit(1));`),
  ],
  'a catch that goes on is a handler': [[], inCaller('console.error(error);')],
  'a catch that throws only other errors is a handler': [
    [],
    inCaller('if (!error.code) throw error;'),
  ],
  'a catch that may return before it exits is a handler': [
    [],
    inCaller('if (error.code) return; process.exit(1);'),
  ],
  'a rejection handler that is passed by name is a handler': [
    [],
    app(`${LOAD}.catch(console.error);`),
  ],
  'an outer catch handles what an inner one throws again': [
    [],
    app(`try { try { await ${LOAD}; } catch (error) { throw error; } } catch {}`),
  ],
});
