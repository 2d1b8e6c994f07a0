import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { attach } from '../helpers/app.ts';
import { edit, write } from '../helpers/folders.ts';
import { startDev } from '../support/watch-mode.ts';

const PAGE = `
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { onSwap } from '../shell/listen.ts';
import { mount } from '../shell/mount.ts';
function Page() {
  const [clicks, setClicks] = useState(0);
  const [name, setName] = useState('');
  window.subscribe = () => onSwap(async () => setName((await window.api.app.info()).value.name));
  return <button onClick={() => setClicks(clicks + 1)}>{clicks} {name} {String(import.meta.env.DEV)}</button>;
}
await mount('update-progress');
createRoot(document.body.appendChild(document.createElement('main'))).render(<Page />);`;

test('a swap leaves a React page its state, and onSwap lets the page fetch again', async (t) => {
  const { project, dev, save, stop } = startDev(t, [], (folder) => {
    rmSync(join(folder, 'renderer/home/index.ts'));
    write(folder, 'renderer/home/index.tsx', PAGE);
  });
  const { page } = await attach(dev);
  await page.getByRole('button').click();
  await save(
    () => edit(project, 'main/handlers.ts', 'name: app.name', "name: 'first'"),
    /keeps its state.*onSwap/,
  );
  await page.evaluate(() => void window.subscribe());
  edit(project, 'main/handlers.ts', "'first'", "'second'");
  await page.getByText('second').waitFor();
  assert.equal(await page.getByRole('button').textContent(), '1 second true');
  await stop();
});
