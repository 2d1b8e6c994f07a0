// Columns and statuses that the headers and the vocabulary do not settle.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tasksIn } from './csv.ts';

const states = async (file, choices = {}) =>
  (await tasksIn(file, { choices })).map((task) => (task.completed ? 'done' : 'open')).join();
const days = async (file, choices = {}) =>
  (await tasksIn(file, { choices })).map(({ due }) => due ?? '-').join();
const asks = (promise, field, message = /./) =>
  assert.rejects(promise, { code: 'csv-columns', field, message });
/** A file of tasks with one more column. */
const withColumn = (header, ...values) =>
  [`Title,${header}`, ...values.map((value, index) => `Task ${index},${value}`)].join('\n');

test('a column of known statuses is used, whatever its header', async () => {
  for (const header of ['Lane', 'c7', ''])
    assert.equal(await states(withColumn(header, 'Done', 'New', 'Fixed')), 'done,open,done');
  assert.equal(await states(withColumn('wf_state', 'Closed', 'New')), 'done,open');
  assert.equal(await states('Title,Tag,Work state\na,done,New\nb,,Closed'), 'open,done');
});

test('an unknown status raises a question, which doneValues answers', async () => {
  const files = [
    [withColumn('Status', 'Hotovo', 'Nové'), 'Hotovo'],
    [withColumn('État', 'Livré', 'Ouvert'), 'LIVRÉ'],
    [withColumn('Spalte', 'Erledigt', 'Offen'), 'Erledigt'],
    [withColumn('Lane', 'Live', 'Doing'), 'Live'],
    [withColumn('Lane', '✅ Done', '🚧 Doing'), '✅ Done'],
    [withColumn('My status', 'Live', 'Waiting for word. '.repeat(3)), 'Live'],
    [withColumn('Status code', '7', '2'), '7'],
    [withColumn('Klar', 'ja', 'nein'), 'ja'],
    // A completion date that is never filled in, or not always, does not make them open.
    [withColumn('Status,Resolved', 'Hotovo,', 'Nové,'), 'Hotovo'],
    [withColumn('Status,Resolved', 'Completado,', 'Open,'), 'Completado'],
  ];
  for (const [file, value] of files) {
    await asks(states(file), 'completed');
    assert.equal(await states(file, { doneValues: [value] }), 'done,open', file);
    assert.equal(await states(file, { completed: null }), 'open,open', file);
  }
  const uneven = withColumn('Status,Resolved', 'Live,2030-01-31T09:00Z', 'Live,', 'Closed,');
  await asks(states(uneven), 'completed', /Row 3.*"Live"/);
  assert.equal(await states(uneven, { doneValues: ['Live'] }), 'done,done,open');
  assert.equal(await states(withColumn('Status', 'Nové'), { doneValues: [] }), 'open');
  const [{ completed }] = await tasksIn(uneven, { choices: { doneValues: ['Live'] } });
  assert.equal(completed, '2030-01-31T09:00Z');
});

test('doneValues picks the column that has them, and a misspelled one is refused', async () => {
  const file = withColumn('Stav,Skupina', 'Ověřeno,Hotovo', 'Nové,Čeká');
  assert.equal(await states(file, { doneValues: ['Hotovo'] }), 'done,open');
  await asks(states(file, { doneValues: ['Hotvo'] }), 'completed', /No task has .*"Hotvo"/);
  await asks(states(withColumn('Status', 'Done'), { doneValues: ['Dnoe'] }), 'completed');
  assert.equal(await states(withColumn('Status', 'To do'), { doneValues: ['Live'] }), 'open');
});

test('ticks and dates under an unknown header are asked about, and so is a second status', async () => {
  for (const [file, column] of [
    [withColumn('Klar', 'true', 'false'), 2],
    [withColumn('?', '✔\ufe0f', ''), 2],
    [withColumn('Shop', 'closed', 'open'), 2],
    [withColumn('%', '100%', '50%'), 2],
    [withColumn('Status,Done?', ',yes', 'Doing,no'), 3],
    [withColumn('Accepted on', '2030-01-31', ''), 2],
    [withColumn('Due Complete,List', 'false,Done', 'false,Doing'), 3],
  ]) {
    await asks(states(file), 'completed', /may say which tasks are done/);
    assert.equal(await states(file, { completed: column }), 'done,open', String(file));
  }
});

test('a status far down a file is found', async () => {
  const file = withColumn('Lane', ...Array(30_000).fill(''), 'Done');
  assert.match(await states(file), /^(open,){30000}done$/);
});

test('due days under another header are used or asked about', async () => {
  assert.equal(await days(withColumn('Date,Deadline', '2030-01-31,', ',')), '2030-01-31,-');
  for (const header of ['Fällig am', 'Complete by', 'Expected completion', 'Sprint deadline'])
    assert.equal(await days(withColumn(header, '31.01.2030 09:41')), '2030-01-31', header);
  assert.equal(await days('Content,Description,Due on,Deadline\na,,2030-01-31,'), '2030-01-31');
  for (const day of ['47498', '15 janv. 2030'])
    await asks(days(withColumn('Date', day)), 'due', /may hold the due days/);
  const unclear = withColumn('Kdy', '2030-01-31', '');
  await asks(days(unclear), 'due', /"Kdy" may hold the due days: "2030-01-31"/);
  assert.equal(await days(unclear, { due: 'Kdy' }), '2030-01-31,-');
  assert.equal(await days(unclear, { due: null }), '-,-');
});

test('a Description column beside a possible title raises a question', async () => {
  const file = 'Story,Description\nOil the gate,It squeaks\nMow the lawn,Twice';
  await asks(tasksIn(file), 'description', /"Story", "Description"/);
});

test('columns that only resemble a status, a due day or a title raise no question', async () => {
  const files = [
    withColumn('Starred,Billable,Indent', 'yes,true,1', 'no,false,1'),
    withColumn('List,Condition,Cost', 'Garden,New,Fixed', 'House,Used,Hourly'),
    withColumn('Created,Start Date,Modified', '2030-01-02,2030-01-03,2030-01-04', ',,'),
    withColumn('Vytvořeno,Number', '2030-01-02 09:41:07,10000001', '2030-01-03 10:02:00,10000002'),
    withColumn('Target version', '1.2.10', '1.3.11'),
    withColumn('WBS,Cost,Chapter', '1.1.10,Fixed,Completion', '1.1.11,Fixed,Conclusion'),
    withColumn('Notes', 'two litres', 'delivered'),
    withColumn('Notes', 'Ask when it is done', 'Complete the form first'),
    withColumn('Status,Parent status', 'To do,Done', 'Open,Closed'),
    withColumn('Status,Resolved', 'QA,', 'To do,'),
    'Ticket,Owner,Description\nG-1,Ann Lee,a\nG-2,Bo Kim,b',
  ];
  for (const file of files) {
    assert.equal(await states(file), 'open,open', file);
    assert.equal(await days(file), '-,-', file);
  }
});
