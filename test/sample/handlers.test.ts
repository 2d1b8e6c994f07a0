// No Electron runs here, so `npm test -- --watch handlers` runs this again at each save.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createTaskHandlers } from '../../main/tasks/handlers.ts';
import { validate } from '../../shared/ipc/validate.ts';
import { tasks } from '../../shared/tasks/contract.ts';
import { testShell } from '../helpers/services.ts';

const page = {} as never;

test('an added task is stored, and every window hears of it', async (t) => {
  const { shell, events } = testShell(t);
  const { add, list } = createTaskHandlers(shell);
  // A handler gets its input as the contract's schema has shaped it.
  const task = await add(validate(tasks.add.schema, { description: 'Tea' }), page);
  assert.deepEqual(await list(validate(tasks.list.schema, {}), page), { rows: [task], total: 1 });
  assert.deepEqual(events, [{ name: 'tasks.onChanged', payload: undefined }]);
});

test('a change that fails is not announced', async (t) => {
  const { shell, events } = testShell(t);
  const { update } = createTaskHandlers(shell);
  const changes = { id: '01900000-0000-7000-8000-000000000000', description: 'Jam' };
  await assert.rejects(async () => update(changes, page), { code: 'not-found' });
  assert.deepEqual(events, []);
});

test('the context menu gives the chosen action, or null', async (t) => {
  let label = 'Mark as Open';
  const showMenu = async (_page, items) => items.find((item) => item.label === label)?.click();
  const handlers = createTaskHandlers(testShell(t, { windows: { showMenu } }).shell);
  assert.equal(await handlers.showMenu({ isDone: true }, page), 'toggle');
  label = 'None of them';
  assert.equal(await handlers.showMenu({ isDone: true }, page), null);
});
