import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { buildApp } from './build/production.ts';
import { prepareRuntime } from './electron/runtime.ts';
import { requireSample } from './lib/project.ts';
import { remove } from './lib/remove.js';

const TASKS = [
  { description: 'Clone the starter', priority: 'Normal', days: undefined },
  { description: 'Pick an icon and a name', priority: 'Low', days: undefined },
  { description: 'Add a first method to the contract', priority: 'Normal', days: 2 },
  { description: 'Run the loader rules before upgrading', priority: 'Normal', days: -1 },
  { description: 'Ship version 1.0', priority: 'High', days: 14 },
];

/** YYYY-MM-DD, which is how Swedish writes a day. */
const dayIn = (days: number): string =>
  new Date(Date.now() + days * 86_400_000).toLocaleDateString('sv');

requireSample('renderer/tasks');
await buildApp();
const { executable, switches, env } = await prepareRuntime();
const data = mkdtempSync(join(tmpdir(), 'screenshot-'));
const app = await _electron.launch({
  executablePath: executable,
  args: [...switches, '.', `--user-data-dir=${data}`],
  env: env as Record<string, string>,
  chromiumSandbox: true,
});
try {
  const page = await app.firstWindow();
  await page.setViewportSize({ width: 860, height: 450 });
  for (const { description, priority, days } of TASKS) {
    await page.getByLabel('Description').fill(description);
    await page.getByLabel('Priority', { exact: true }).selectOption(priority);
    if (days) await page.getByLabel('Due day').fill(dayIn(days));
    await page.getByRole('button', { name: 'Add' }).click();
    await page.getByRole('row').getByText(description).waitFor();
  }
  await page.getByRole('checkbox').last().click();
  await page.locator('.description.done').waitFor();
  await page.screenshot({ path: 'docs/screenshot.png' });
} finally {
  await app.close();
  remove(data);
}
