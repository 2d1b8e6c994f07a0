import assert from 'node:assert/strict';
import { test } from 'node:test';
import { logOf } from '../helpers/app.ts';
import { noDesktop, openDesktop } from '../helpers/desktop.ts';
import { copyProject, tempFolder, write } from '../helpers/folders.ts';
import { startApp, startScript } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';

const HANGING_PAGE = `
addEventListener('keydown', () => { for (;;); });
document.title = localStorage.wasLoaded ? 'Loaded again' : 'Loaded';
localStorage.wasLoaded = true;`;

// With no debugger attached: Chromium does not watch for hangs in a page that has one.
test('a page that hangs is offered a reload, which works', { skip: noDesktop }, async (t) => {
  const project = copyProject();
  write(project, 'renderer/home/index.ts', HANGING_PAGE);
  await startScript(t, project, ['build']).exited;
  const { env, xdotool, focus, windowNamed, answer } = await openDesktop();
  const data = tempFolder();
  startApp(t, data, [], { project, env });

  await focus('Loaded');
  // Keys are dropped until the page has painted, and one that goes unanswered is what counts.
  await until(() => {
    xdotool('key', 'a');
    return logOf(data).includes('is not responding');
  });
  await answer('Not responding', 0.25); // Reload
  await windowNamed('Loaded again');
  assert.doesNotMatch(logOf(data), /process ended/);
});
