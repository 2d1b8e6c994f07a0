// What `npm run bench` needs of the sample's own code, which the tooling does not import.
import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transaction } from '../../main/database/connection.ts';
import { migrations } from '../../main/database/migrations.ts';
import { openDatabase } from '../../main/database/open.ts';
import { addTask } from '../../main/tasks/edit.ts';
import { newId } from '../../main/tasks/new-id.ts';

const [job, folder, csv] = process.argv.slice(2);

if (job === 'seed') {
  const db = openDatabase(join(folder, 'data/app.sqlite'), migrations);
  for (let count = 0; count < 50; count++)
    addTask(db, { description: `Task ${count}`, priority: 2, due: null });
  db.close();
} else console.log(JSON.stringify([1, 2, 3].map(insertWithBareDriver)));

/** One transaction, one prepared statement, and the search index built in one go at the end. */
function insertWithBareDriver() {
  const db = openDatabase(join(mkdtempSync(join(folder, 'driver-')), 'app.sqlite'), migrations);
  db.exec('DROP TRIGGER task_added');
  const [, ...lines] = readFileSync(csv, 'utf8').split('\n');
  const rows = lines
    .map((line) => line.split(','))
    .map(([text, priority, due, completed]) => [
      newId(),
      text,
      Number(priority),
      due,
      completed || null,
    ]);
  const began = performance.now();
  transaction(db, () => {
    const insert = db.prepare(
      'INSERT INTO tasks (id, description, priority, due, completed) VALUES (?, ?, ?, ?, ?)',
    );
    for (const row of rows) insert.run(row);
    insert.finalize();
    db.exec("INSERT INTO task_search (task_search) VALUES ('rebuild')");
  });
  const ms = performance.now() - began;
  db.close();
  return ms;
}
