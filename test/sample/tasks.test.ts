import fc from 'fast-check';
import assert from 'node:assert/strict';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { version as uuidVersion } from 'uuid';
import { migrations } from '../../main/database/migrations.ts';
import { openDatabase } from '../../main/database/open.ts';
import { newId } from '../../main/tasks/new-id.ts';
import { taskQueries as q } from '../../main/tasks/queries.ts';
import { layOut, ROW_HEIGHT } from '../../renderer/tasks/scroll-math.ts';
import { validate } from '../../shared/ipc/validate.ts';
import { tasks } from '../../shared/tasks/contract.ts';
import { tempFolder } from '../helpers/folders.ts';

function open(t, file = join(tempFolder(), 'app.sqlite'), steps = migrations) {
  const db = openDatabase(file, steps);
  t.after(() => db.close());
  const add = (description, more = {}) =>
    q.addTask(db, validate(tasks.add.schema, { description, ...more }));
  const list = (query = {}) =>
    q.listTasks(db, validate(tasks.list.schema, query)).rows.map((task) => task.description);
  return { db, add, list };
}

test('bad input is refused with its field, and odd text is kept exactly', (t) => {
  const { add, list } = open(t);
  for (const text of ['', ' ', 'a\0b', '\ud800', 'x'.repeat(2001), 5])
    assert.throws(() => add(text), { code: 'invalid-input', field: 'description' });
  for (const due of ['2030-02-29', '2030-13-01', '1.1.2030'])
    assert.throws(() => add('a', { due }), { field: 'due' });
  const texts = ['😀'.repeat(2000), `\ufeff padded and long enough `, "'); DROP TABLE tasks; --"];
  for (const text of texts) add(text);
  assert.deepEqual(list({ sort: 'oldest' }), texts);
});

test('ids are UUID v7, in order, and each has random bytes of its own', () => {
  const ids = Array.from({ length: 1000 }, newId);
  assert.deepEqual(new Set(ids.map(uuidVersion)), new Set([7]));
  assert.deepEqual(ids, ids.toSorted());
  assert.equal(new Set(ids.map((id) => id.slice(-10))).size, ids.length);
});

test('search takes prefixes, ignores case and accents, and takes operators as text', (t) => {
  const { db, add, list } = open(t);
  const [cafe] = ['Café Zoë', 'this OR that', 'say "hi" *', '买牛奶', 'learn C++'].map((text) =>
    add(text),
  );
  const cases = {
    'CAFE zo': ['Café Zoë'],
    OR: ['this OR that'],
    'cafe OR that': [],
    '"hi': ['say "hi" *'],
    '*': ['say "hi" *'],
    'c++': ['learn C++'],
    'c#': [],
    牛奶: ['买牛奶'],
  };
  for (const [search, found] of Object.entries(cases))
    assert.deepEqual(list({ search }), found, search);
  fc.assert(
    fc.property(fc.string(), (search) => assert.doesNotThrow(() => list({ search }))),
    { seed: 1 },
  );
  q.updateTask(db, { id: cafe.id, description: 'tea' });
  assert.deepEqual([list({ search: 'cafe' }), list({ search: 'tea' })], [[], ['tea']]);
});

test('filters and sorts page alike from either end, and undo puts a task back in its place', (t) => {
  const { db, add, list } = open(t);
  const a = add('a', { priority: 3, due: '2001-01-01' });
  const b = add('b');
  add('c', { priority: 1, due: '2000-01-01' });
  add('d', { due: '9999-01-01' });
  q.updateTask(db, { id: a.id, completed: new Date().toISOString() });
  q.removeTask(db, b.id);
  assert.throws(() => q.removeTask(db, b.id), { code: 'not-found' });
  q.restoreTask(db, b.id);
  for (const [sort, order] of Object.entries({
    newest: 'dcba',
    oldest: 'abcd',
    due: 'cadb',
    priority: 'cbda',
  })) {
    assert.equal(
      [0, 1, 2, 3, 4].flatMap((offset) => list({ sort, offset, limit: 1 })).join(''),
      order,
    );
  }
  assert.deepEqual(
    ['open', 'done', 'overdue'].map((status) => list({ status }).join('')),
    ['dcb', 'a', 'c'],
  );
});

test('a search pages alike whether few tasks match or many, also after a write', (t) => {
  const { db, add, list } = open(t);
  const all = Array.from({ length: 60 }, (_, index) =>
    add(`${index % 3 ? 'many' : 'other'} ${index % 13 ? 'x' : 'few'} ${index}`, {
      priority: 1 + (((index * 7) % 4) % 3),
      due: index % 5 ? `2000-01-${10 + ((index * 11) % 9)}` : null,
    }),
  );
  for (const { id } of all.slice(0, 3)) {
    for (const search of ['few', 'many'])
      for (const status of ['all', 'open', 'done'])
        for (const sort of ['due', 'priority', 'newest']) {
          const expected = list({ status, sort }).filter((text) => text.includes(search));
          const pages = [0, 15, 30, 45].map((offset) =>
            list({ search, status, sort, offset, limit: 15 }),
          );
          assert.deepEqual(pages.flat(), expected, `${search} ${status} ${sort}`);
        }
    const isDone = () => list({ search: 'many', status: 'done', sort: 'due' }).length;
    const before = isDone();
    const { description } = q.updateTask(db, { id, completed: new Date().toISOString() });
    assert.equal(isDone(), before + Number(description.includes('many')));
  }
});

test('staged rows stay hidden, and discarding them spares edits made meanwhile', (t) => {
  const { db, add, list } = open(t);
  q.beginImport(db, 100);
  q.stageImportBatch(db, { json: '[["id","staged",2,null,null]]', offset: 0 });
  add('meanwhile');
  assert.deepEqual([list(), list({ search: 'staged' })], [['meanwhile'], []]);
  while (q.discardImportBatch(db));
  assert.deepEqual(list(), ['meanwhile']);
});

for (let version = 1; version <= migrations.length; version++) {
  test(`a database of schema ${version} opens whole, and its migrations are unedited`, (t) => {
    const file = join(tempFolder(), 'app.sqlite');
    copyFileSync(`test/sample/fixtures/v${version}.sqlite`, file);
    const { db, list } = open(t, file);
    const schemaOf = (connection) => connection.all('SELECT sql FROM sqlite_schema ORDER BY name');
    assert.deepEqual(list({ search: 'cafe', status: 'done' }), ['Café 任务']);
    assert.deepEqual(schemaOf(db), schemaOf(open(t).db));
  });
}

test('scrolling to the end shows the last of two million rows', () => {
  const { height } = layOut(2e6, 0, 500);
  const { first, end, top } = layOut(2e6, height - 500, 500);
  assert.deepEqual([end, Math.round(top + (end - first) * ROW_HEIGHT)], [2e6, height]);
});
