import assert from 'node:assert/strict';
import { test } from 'node:test';
import type * as Sidecar from '../../renderer/lib/sidecar.ts';
import { launch, logOf } from '../helpers/app.ts';
import { importInPage } from '../helpers/page-module.ts';
import { isAlive } from '../helpers/processes.ts';
import { soon } from '../helpers/wait.ts';

// Change these three with the program.
const QUESTION = '$(date) "任务"';
const ANSWER = `You said: ${QUESTION}`;
const LOGGED = 'The example is ready.';

test('the sidecar answers, is logged, comes back after a crash, and ends with the app', async (t) => {
  const { app, page, data } = await launch(t, { page: 'home' });
  const sidecar = await importInPage<typeof Sidecar>(page, 'renderer/lib/sidecar.ts');
  const latestId = () =>
    Number(
      logOf(data)
        .match(/(?<=started as process )\d+/g)
        ?.at(-1),
    );
  const heard = await sidecar.evaluateHandle(({ watchSidecar }) => {
    const all: string[] = [];
    watchSidecar(
      (line) => all.push(line),
      () => all.push('ended'),
    );
    return all;
  });
  const hears = (line) =>
    soon(
      () => heard.evaluate((all, one) => all.splice(0).includes(one), line),
      () => line,
    );
  const send = (line) => sidecar.evaluate((lib, one) => lib.sendToSidecar(one), line);

  await send(QUESTION);
  await hears(ANSWER);
  await soon(() => logOf(data).includes(`sidecar: ${LOGGED}`));
  await assert.rejects(send('two\nlines'), /must be one line/);

  process.kill(latestId(), 'SIGKILL');
  await hears('ended');
  await send(QUESTION);
  await hears(ANSWER);

  // Paused, it is like a program that ignores all requests to end.
  const id = latestId();
  t.after(() => void (isAlive(id) && process.kill(id, 'SIGKILL')));
  if (process.platform !== 'win32') process.kill(id, 'SIGSTOP');
  await app.close();
  assert.equal(isAlive(id), false);
});
