import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readdirSync, readlinkSync, truncateSync } from 'node:fs';
import { test } from 'node:test';
import * as v from 'valibot';
import { readCsv } from '../../main/tasks/csv/read.ts';
import { explainFileError } from '../../main/tasks/csv/text.ts';
import { CSV_HEADER, toCsv } from '../../main/tasks/csv/write.ts';
import { taskFields } from '../../shared/tasks/fields.ts';
import { write } from '../helpers/folders.ts';
import { brief, folder, tasksIn } from './csv.ts';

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
  await assert.rejects(tasksIn('thing\na'), /no "description" column/);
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

test('other tools’ headers and values are read', async () => {
  const files = {
    'Summary,Description,Priority,Status,Resolved\na,notes,Highest,Done,17/Mar/30 2:05 PM\nb,,Lowest,QA,':
      ['a 1 null done', 'b 3 null open'],
    'CONTENT,dueDate,isDone\na,Thu Mar 21 2030 00:00:00 GMT+0100 (Central European Time),TRUE': [
      'a 2 2030-03-21 done',
    ],
    'Subject,% Complete,Date Completed\na,100%,3/19/2030\nb,50%,': [
      'a 2 null done',
      'b 2 null open',
    ],
    'Name,Done,Completed At\na,yes,2030-03-19\nb,no,': ['a 2 null done', 'b 2 null open'],
    'Task,Section\na,Description\nb,Title': ['a 2 null open', 'b 2 null open'],
    'Exported,today\n\nTitle,Notes,Due\na,,2030-01-02\nTitle,Notes,Due\nb,,': [
      'a 2 2030-01-02 open',
      'b 2 null open',
    ],
  };
  for (const [file, tasks] of Object.entries(files))
    assert.deepEqual(await brief(file), tasks, file);
});

test('a due instant falls on the user’s day, but midnight stays as written', async () => {
  const instant = new Date(2030, 0, 15, 0, 30).toISOString();
  const days = [
    instant,
    new Date(2030, 0, 15, 23, 30).toString(),
    '2030-01-15T00:00:00+1400',
    '2030-01-15T00:00:00-1200',
    '2030-01-15 23:30',
  ];
  for (const day of days)
    assert.equal((await tasksIn(`description,due\na,${day}`))[0].due, '2030-01-15', day);
  // These two are 26 hours apart, so they fall on two days wherever this runs.
  const [east, west] = await tasksIn(
    'description,due\na,2030-01-15T12:00+14:00\nb,2030-01-15T12:00-12:00',
  );
  assert.ok(east.due! < west.due!);
  await assert.rejects(tasksIn('description,due\na,2030-02-30T10:00Z'), /must be a real day/);
});

test('what the file does not settle is asked, and the answer is followed', async () => {
  const questions = [
    [
      'Name,Description\na,b',
      /"Name", "Description"/,
      { description: 'description' },
      ['b 2 null open'],
    ],
    [
      'Thing,Place\na,Title\nb,c',
      /no "description" column/,
      { description: 1 },
      ['a 2 null open', 'b 2 null open'],
    ],
    [
      'Milk\nTask\nEggs',
      /no "description" column/,
      { description: 1, hasHeader: false },
      ['Milk 2 null open', 'Task 2 null open', 'Eggs 2 null open'],
    ],
    [
      'Title,Priority\na,1\nb,5',
      /Row 3, column Priority: 5 is of a priority scale/,
      { priority: null },
      ['a 2 null open', 'b 2 null open'],
    ],
    [
      'Type,Content\nsection,a\ntask,b',
      /"section" looks like no task/,
      { type: 'Type' },
      ['b 2 null open'],
    ],
    [
      'Title,Status\na,Parked',
      /whether "Parked" means done/,
      { completed: null },
      ['a 2 null open'],
    ],
    [
      'Title,Done,Completed At\na,no,2030-01-01',
      /another that it is not/,
      { completed: 3 },
      ['a 2 null done'],
    ],
  ];
  for (const [file, message, choices, tasks] of questions) {
    await assert.rejects(tasksIn(file), { code: 'csv-columns', message });
    assert.deepEqual(await brief(file, { choices }), tasks, String(file));
  }
  await assert.rejects(
    tasksIn('a,b\n1,2', { choices: { description: 'c' } }),
    /no column "c".*"a", "b"/,
  );
});

test('a refusal names its cause, and leaves the file closed', async () => {
  const causes = [
    ['', /is empty/],
    ['\ufeff \n\n', /is empty/],
    [Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /not a text file/],
    [Buffer.from('504b03040000', 'hex'), /workbook or a ZIP/],
    [
      Buffer.concat([
        Buffer.from('description\n'),
        Buffer.from('c8a5cdbccae9b9dd0ad1a7cfb0d3a2d3ef', 'hex'),
      ]),
      /another code page/,
    ],
    [
      'description,due\na,25/03/2030\nb,03/26/2030',
      /row 2 has the day first and row 3 the month first/,
    ],
    [`description${',done'.repeat(100_000)}\na`, /header.*more than 5,000 columns/],
    [`${'x'.repeat(3e6)},description\na`, /header.*longer than 1 MB/],
    [`description\n${'\n'.repeat(2_000_001)}`, /more than 2,000,000 rows, blank ones included/],
    [`description,priority\na,soon\n${'b,1\n'.repeat(99_999)}`, /Row 2/],
  ];
  const isOurs = (name) => {
    try {
      return readlinkSync(`/proc/self/fd/${name}`).startsWith(folder);
    } catch {
      return false; // The handle that listed them.
    }
  };
  for (const [content, cause] of causes) {
    await assert.rejects(tasksIn(content), cause as RegExp);
    // On Windows, the removal of the folder is what would fail.
    if (process.platform === 'linux')
      assert.deepEqual(readdirSync('/proc/self/fd').filter(isOurs), []);
  }
  await assert.rejects(readCsv(`${folder}/none.csv`).next(), /does not exist/);
  assert.throws(
    () => explainFileError(Object.assign(new Error(), { code: 'EBUSY' }), 'win32'),
    /Another program has the file open/,
  );
});

test('onTable is told of the header once, even if the file is then refused', async () => {
  const headers: string[][] = [];
  const onTable = ({ layout }) => void headers.push(layout.headers);
  await tasksIn('description,due\nOne,2030-01-31\nTwo,\n', { onTable });
  await assert.rejects(tasksIn('description,priority\nOne,1,surplus\n', { onTable }), /Row 2/i);
  assert.deepEqual(headers, [
    ['description', 'due'],
    ['description', 'priority'],
  ]);
});
