import assert from 'node:assert/strict';
import { test } from 'node:test';
import { noDesktop, openDesktop } from '../helpers/desktop.ts';
import { copyProject, tempFolder, write } from '../helpers/folders.ts';
import { build, exitCodeOf, startApp } from '../helpers/processes.ts';

const ROUNDS = 8;

// The crash is a race with the events that the window gets as the dialog goes, hence the rounds.
test(
  'the app can exit on the answer to a dialog, and not crash',
  { skip: noDesktop },
  async (t) => {
    const project = copyProject();
    await build(t, project, [], { MAIN_FAILURE_DIALOG_MS: '400' });
    const { env } = await openDesktop();
    const codes = [];
    for (let round = 0; round < ROUNDS; round++) {
      const data = tempFolder();
      write(data, 'data/app.sqlite', 'junk'.repeat(2000));
      codes.push(await exitCodeOf(startApp(t, data, [], { project, env })));
    }
    assert.deepEqual(codes, Array(ROUNDS).fill(1));
  },
);
