// Which rows of a file are its header, its tasks, and neither.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brief, tasksIn } from './csv.ts';

const names = async (content, choices = {}) =>
  (await tasksIn(content, { choices })).map(({ description }) => description).join('|');

test('a row with too many cells is refused, even if the extra cells are empty', async () => {
  const files = [
    ['Title,Priority,Who,When\nWash up,1,,\nPack (cups, plates),2,,', 3],
    ['Title,Priority,Who\nPack (cups, plates),2,,\nWash up,1,,\nDry,1,,', 2],
    ['Title;Who;When\nWash up;;\nPack; then go;;', 3],
    ['Title,Who\nOrder 1,000 nails,', 2],
    ['Title,Who\nPay $1,200,\nWash up,me', 2],
    ['Title,Tags,Priority,Who\nWash up,a,1,\nPack,a,b,,\nDry,a,1,', 3],
  ];
  for (const [file, row] of files)
    await assert.rejects(tasksIn(file), new RegExp(`Row ${row}, .*too many cells`), String(file));
  await assert.rejects(names(files[0][0], { priority: null }), /too many cells/);
});

test('a delimiter at the end of some or all rows does no harm', async () => {
  for (const file of [
    'Title,Who\na,me,\nb,you,',
    'Title,Who\na,"me, you",,,\nb,you',
    'Title, Who\na, me,\nb, you',
    'Title,Who\na, me,\nb, you,',
  ])
    assert.equal(await names(file), 'a|b', file);
});

test('a row of data is not taken for the header', async () => {
  const split = [
    'thing,note\nWash up,soon\nAsk for age, name, town,x\nDry,later',
    'thing,note\nWash up,soon\nAsk for age, name, town,x',
    'Title,Who\nWash up,me\nAdd size, name, due, status,me\nDry,you',
  ];
  for (const file of split)
    await assert.rejects(names(file, { description: 1 }), /Row 3, .*too many cells/, file);

  const first = { description: 1 };
  assert.equal(await names('Title\na\nAdd size, name, due\nb'), 'a|Add size, name, due|b');
  assert.equal(await names('Ding,Wie\na,Open\nTask,Done\nb,Open', first), 'a|Task|b');
  assert.equal(await names('Ding,Wer,Wo\na,ich\nb,du', first), 'a|b');
  assert.equal(await names('Liste,,\nDing,Wer,Wo\na,ich,da\nb,du,da', first), 'a|b');
  assert.equal(await names('Von,mir\n\nDing,Wer,Wo\na,ich,da\nb,du,da', first), 'a|b');
  // These have no header at all.
  const noDue = { description: 1, due: null };
  assert.equal(await names('Task,2030-01-31\nb,2030-02-01', noDue), 'Task|b');
  assert.equal(await names('a,To do\nb,Done', first), 'a|b');
  assert.equal(await names('a,Task\nb,Bug\nc,Task', first), 'a|b|c');
  assert.equal(await names('a,high\nb,low', first), 'a|b');
  assert.equal(await names('Ding,2030\na,7', { description: 'ding' }), 'a');
});

test('a Markdown fence, and the prose around it, is no task', async () => {
  for (const file of [
    '```csv\nTitle,Who\na,me\nb,you\n```\n',
    'Title\na\nb\n```',
    '```csv title="list"\nTitle\na\nb\n```\nBye.',
    'Here it is: ```csv\nTitle\na\nb\n```\nBye.',
    'Here it is:\n\n~~~\nTitle\na\nb\n~~~\n\nGood luck!',
    '```\nTitle;Who\na;me\n```\nAnd more:\n```\nTitle;Who\nb;you\n```',
  ])
    assert.equal(await names(file), 'a|b', file);
  assert.equal(
    await names('Here:\n```\na\nb\n```\nBye.', { description: 1, hasHeader: false }),
    'a|b',
  );
  assert.equal(await names('Title\n"```"\n```js` in a name'), '```|```js` in a name');
});

test('a fraction is a share of the work, and no date', async () => {
  for (const [all, half, none] of [
    ['1.000', '0.500', '0.000'],
    ['1.00E+00', '5.00E-01', '0E-3'],
    ['1,0', '0,5', '0,0'],
    ['100.0%', '99,5 %', '0%'],
  ])
    assert.deepEqual(
      await brief(`Title;% Complete;Status\na;${all};Completed\nb;${half};Started\nc;${none};`),
      ['a 2 null done', 'b 2 null open', 'c 2 null open'],
    );
  assert.deepEqual(await brief('Title,Complete,Status\na,3/4,Open\nb,3 of 4,Open'), [
    'a 2 null open',
    'b 2 null open',
  ]);
});
