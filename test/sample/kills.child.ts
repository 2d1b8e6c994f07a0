// Writes until it is killed, and prints what has been acknowledged. See kills.test.ts.
import { rmSync, writeSync } from 'node:fs';
import sqlite from 'node-sqlite3-wasm';
import { transaction } from '../../main/database/connection.ts';
import { openDatabase } from '../../main/database/open.ts';

export const ROWS = 20_000;
export const stepsTo = (version) => [
  `CREATE TABLE rows (round, text); CREATE TABLE singles (round);
   WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n LIMIT ${ROWS}) INSERT INTO rows SELECT 0, hex(randomblob(100)) FROM n`,
  ...Array.from({ length: version }, () => 'UPDATE rows SET round = round + 1'),
];

export function openUnsafely(file) {
  rmSync(`${file}.lock`, { recursive: true, force: true });
  return new sqlite.Database(file);
}

const [file, scenario] = process.argv.slice(2);
if (scenario) {
  const acknowledge = (round) => writeSync(1, `${round}\n`);
  if (scenario === 'first launch') acknowledge(0);
  let db = scenario === 'default journal' ? openUnsafely(file) : openDatabase(file, stepsTo(0));
  if (scenario === 'default journal') db.exec(stepsTo(0)[0]);
  for (let round = 1; ; round++) {
    db.exec('PRAGMA cache_size = 20'); // So that a transaction spills to disk long before it ends.
    if (scenario === 'single write') db.run('INSERT INTO singles VALUES (?)', [round]);
    else if (scenario !== 'migration')
      transaction(db, () =>
        db.run('UPDATE rows SET round = ?, text = hex(randomblob(100))', [round]),
      );
    else {
      db.close();
      db = openDatabase(file, stepsTo(round));
    }
    acknowledge(round);
  }
}
