import * as v from 'valibot';
import { event, method, stream } from '../ipc/define.ts';
import { storableText } from '../text.ts';
import type { ColumnQuestion, Preview } from './columns.ts';
import { taskFields } from './fields.ts';
import type { Task } from './task.ts';

const { id, description, priority, due, completed } = taskFields;
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const byId = v.strictObject({ id });
const newTask = v.strictObject({
  description,
  priority: v.optional(priority, 2),
  due: v.optional(due, null),
});
const changes = v.strictObject({
  id,
  ...v.partial(v.object({ description, priority, due, completed })).entries,
});
const listQuery = v.strictObject({
  search: v.optional(storableText(2000), ''),
  status: v.optional(v.picklist(['all', 'open', 'done', 'overdue']), 'all'),
  sort: v.optional(v.picklist(['newest', 'oldest', 'due', 'priority']), 'newest'),
  offset: v.optional(count, 0),
  limit: v.optional(v.pipe(count, v.maxValue(500)), 100),
});

const pixels = v.pipe(v.number(), v.minValue(-1e5), v.maxValue(1e5));
const menuRequest = v.strictObject({
  isDone: v.boolean(),
  /** In the page's own pixels. Without it, the menu opens at the mouse pointer. */
  at: v.optional(v.strictObject({ x: pixels, y: pixels })),
});

const column = v.optional(v.nullable(v.pipe(count, v.minValue(1))));
const choices = v.strictObject({
  description: column,
  due: column,
  priority: column,
  completed: column,
  type: column,
  hasHeader: v.optional(v.boolean()),
  doneValues: v.optional(v.array(v.string())),
  dateOrder: v.optional(v.picklist(['dmy', 'mdy'])),
});

export type MenuRequest = v.InferOutput<typeof menuRequest>;
export type NewTask = v.InferOutput<typeof newTask>;
export type TaskChanges = v.InferOutput<typeof changes>;
export type ListQuery = v.InferOutput<typeof listQuery>;
export type TaskAction = 'toggle' | 'edit' | 'remove';

export interface TaskPage {
  rows: Task[];
  total: number;
}

/** How an import or export is going. */
export type Transfer =
  | { state: 'running'; message: string; fraction: number }
  | { state: 'asking' | 'done' | 'failed'; message: string };

export const tasks = {
  add: method(newTask).returns<Task>(),
  list: method(v.optional(listQuery, {})).returns<TaskPage>(),
  update: method(changes).returns<Task>(),
  remove: method(byId).returns<void>(),
  /** Undoes a `remove`, until the app quits. */
  restore: method(byId).returns<Task>(),
  /** Opens the native context menu, and answers with what was chosen. */
  showMenu: method(menuRequest).returns<TaskAction | null>(),
  /** As File › Import CSV and Export CSV do. `onTransfer` tells how it goes. */
  importFile: method(v.undefined()).returns<void>(),
  exportFile: method(v.undefined()).returns<void>(),
  cancelTransfer: method(v.undefined()).returns<void>(),
  /** While `onColumnQuestion` waits for its answer: what these choices would import. */
  previewImport: stream(choices).yields<Preview>(),
  /** Answers `onColumnQuestion`. Null cancels the import. */
  chooseColumns: method(v.nullable(choices)).returns<void>(),
  onColumnQuestion: event<ColumnQuestion>(),
  /** Edit › Undo was chosen in this window. */
  onUndo: event(),
  onChanged: event(),
  onTransfer: event<Transfer>(),
};
