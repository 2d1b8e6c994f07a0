// Uses a part of the built app in whichever Node starts this.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';

const [out = '', part] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'probe-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
/** @param {string} file */
const load = (file) => import(pathToFileURL(resolve(out, file)).href);

if (part === 'database worker') {
  const { createClient } = await load('main/database/client.js');
  const workerData = join(folder, 'app.sqlite');
  const client = createClient(
    () => new Worker(resolve(out, 'main/database.worker.js'), { workerData }),
  );
  const task = await client.run('addTask', { description: 'Café', priority: 1, due: null });
  const query = { search: 'cafe', status: 'open', sort: 'due', offset: 0, limit: 9 };
  assert.deepEqual(await client.run('listTasks', query), { rows: [task], total: 1 });
  await client.close();
} else {
  const { readCsv } = await load('main/tasks/csv/read.js');
  writeFileSync(
    join(folder, 'a.csv'),
    'Title;Due Date;Status\nCaf\xe9 \x80;31.01.2030;Done\n',
    'latin1',
  );
  const found = [];
  for await (const { description, due, completed } of readCsv(join(folder, 'a.csv')))
    found.push([description, due, completed !== null]);
  assert.deepEqual(found, [['Café €', '2030-01-31', true]]);
}
