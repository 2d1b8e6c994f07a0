import fc from 'fast-check';
import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { test } from 'node:test';
import * as v from 'valibot';
import { readCsv } from '../../main/tasks/csv/read.ts';
import { CSV_HEADER, toCsv } from '../../main/tasks/csv/write.ts';
import { taskFields } from '../../shared/tasks/fields.ts';
import { tempFolder, write } from '../helpers/folders.ts';

const folder = tempFolder();
async function tasksIn(content, options = {}) {
  const tasks = [];
  for await (const task of readCsv(write(folder, 'a.csv', content), options)) tasks.push(task);
  return tasks;
}

test('files as people save them give the same tasks', async () => {
  const clean = 'description,priority,due\nCafé €,1,2030-01-31\n"two\nlines",2,\n';
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');
  const variants = [
    clean,
    `\ufeff${clean}`,
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
    Buffer.from(clean.replace('€', '\x80'), 'latin1'),
    ...[';', '\t', ', '].map((delimiter) => clean.replaceAll(',', delimiter)),
    ...['\r\n', '\r'].map((end) => clean.replaceAll('\n', end)),
    ...['31.01.2030', '1/31/30', '31 Jan 2030', '"January 31st, 2030"', '2030/1/31 00:00'].map(
      (day) => clean.replace('2030-01-31', day),
    ),
    'My list\n\nDue Date;Note;PRIORITY; Description\n2030-01-31;x;High;Café €\n;;;\n;;normal;"two\nlines"',
  ];
  for (const variant of variants) {
    const found = (await tasksIn(variant)).map(({ description, priority, due }) => [
      description,
      priority,
      due,
    ]);
    assert.deepEqual(
      found,
      [
        ['Café €', 1, '2030-01-31'],
        ['two\nlines', 2, null],
      ],
      String(variant),
    );
  }
});

test('the order of day and month comes from the column or the user, never from a guess', async () => {
  const file = 'description,due\na,03/04/2030\n';
  await assert.rejects(tasksIn(file), { code: 'csv-ambiguous-dates' });
  assert.equal((await tasksIn(file, { dateOrder: 'dmy' }))[0].due, '2030-04-03');
  assert.equal((await tasksIn(`${file}b,12/31/2030`))[0].due, '2030-03-04');
  await assert.rejects(tasksIn(`${file}b,12/31/2030\nc,31/12/2030`), /Row 4, column due/);
});

test('errors name row and column, and limits hold', async () => {
  await assert.rejects(tasksIn('description,priority\n\na,soon'), /Row 3, column priority/);
  await assert.rejects(tasksIn('priority,description\n1,milk,eggs'), /Row 2, column 3/);
  await assert.rejects(
    tasksIn(`description\na\n"${'x\n'.repeat(600_000)}`),
    /Row 3, column description: a quote is never closed/,
  );
  await assert.rejects(tasksIn('name\na'), /no "description" column/);
  const cyrillic = Buffer.from('description\n\xc7\xe0\xe4\xe0\xf7\xe0', 'latin1');
  await assert.rejects(tasksIn(cyrillic), /code page other than/);
  const large = write(folder, 'large.csv', '');
  truncateSync(large, 200_000_001);
  await assert.rejects(readCsv(large).next(), /larger than 200 MB/);
  await assert.rejects(
    readCsv(write(folder, 'long.csv', `description\n${'a\n'.repeat(2_000_001)}`)).next(),
    /more than 2,000,000 rows/,
  );
});

test('a stray quote is text, unless it would swallow the rows below', async () => {
  const texts = async (rows) =>
    (await tasksIn(`description,priority\n${rows}`)).map((task) => task.description);
  assert.deepEqual(await texts('5" nails,1\n"Dune" again,2\n"""two""\nlines",3'), [
    '5" nails',
    '"Dune" again',
    '"two"\nlines',
  ]);
  await assert.rejects(
    texts('"call Bob,1\nmilk,2\n5" nails,3'),
    /Row 2, column description: a quote/,
  );
});

test('a copied row that has new text but the old id is refused, and not skipped', async () => {
  const id = '01900000-0000-7000-8000-000000000000';
  assert.equal((await tasksIn(`id,description\n${id},a\n${id},a\n7,b\n7,c`)).length, 4);
  await assert.rejects(tasksIn(`id,description\n${id},a\n${id},b`), /Row 3, column id/);
});

test('export then import gives the same tasks, and no cell is a formula', async () => {
  const unit = fc.oneof(
    fc.constantFrom(...'=+-@\'",; \t\r\n\ufeff'.split('')),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  const instant = fc
    .date({ min: new Date(0), max: new Date('9999-01-01'), noInvalidDate: true })
    .map((date) => date.toISOString());
  const task = fc.record(
    {
      id: fc.uuid({ version: 7 }),
      description: fc.string({ unit }).filter((text) => v.is(taskFields.description, text)),
      priority: fc.constantFrom(1, 2, 3),
      due: fc.option(instant.map((text) => text.slice(0, 10))),
      completed: fc.option(instant),
    },
    { noNullPrototype: true },
  );
  await fc.assert(
    fc.asyncProperty(fc.array(task), async (tasks) => {
      for (const one of tasks) assert.doesNotMatch(toCsv([one]), /^[^,]+,"?[=+\-@]/);
      assert.deepEqual(await tasksIn(CSV_HEADER + toCsv(tasks)), tasks);
    }),
    { seed: 1 },
  );
});
