import type { ListQuery, TaskPage } from '../../shared/tasks/contract.ts';
import { localDay, type Task } from '../../shared/tasks/task.ts';
import type { Connection } from '../database/connection.ts';
import { readTasks, TASK_JSON } from './rows.ts';
import { parseSearch } from './search.ts';
import { isVisible } from './staging.ts';

// `#` stands for the row number: `seq`, or the same number in the search index.
const SORTS = {
  newest: { forward: '# DESC', backward: '#', index: 'NOT INDEXED' },
  oldest: { forward: '#', backward: '# DESC', index: 'NOT INDEXED' },
  due: {
    forward: 'due NULLS LAST, #',
    backward: 'due DESC NULLS FIRST, # DESC',
    index: 'INDEXED BY tasks_by_due',
  },
  priority: {
    forward: 'priority, #',
    backward: 'priority DESC, # DESC',
    index: 'INDEXED BY tasks_by_priority',
  },
};

const MATCHES = 'task_search CROSS JOIN tasks ON seq = task_search.rowid';
const IS_MATCH = 'task_search MATCH ?';

/** Only fixed SQL goes into `where`. What the user typed is in `values`. */
interface Filter {
  where: string;
  /** A search starts from its index, which has the rows in order of creation already. */
  isSearch: boolean;
  values: string[];
}

export function listTasks(db: Connection, query: ListQuery): TaskPage {
  const filter = filterFor(db, query);
  const total = countTasks(db, filter);
  const limit = Math.min(query.limit, total - query.offset);
  if (limit <= 0) return { rows: [], total };

  // OFFSET steps over every row that it skips, so start from the nearer end.
  const { forward, backward, index } = SORTS[query.sort];
  const fromEnd = total - query.offset - limit;
  const [order, offset] = fromEnd < query.offset ? [backward, fromEnd] : [forward, query.offset];
  const [from, seq] = filter.isSearch ? [MATCHES, 'task_search.rowid'] : [`tasks ${index}`, 'seq'];
  const page = `SELECT seq FROM ${from} WHERE ${filter.where} ORDER BY ${order.replace('#', seq)} LIMIT ? OFFSET ?`;
  const sql = `SELECT ${TASK_JSON} AS task FROM tasks WHERE seq IN (${page}) ORDER BY ${forward.replace('#', 'seq')}`;
  return { rows: readTasks(db, sql, [...filter.values, limit, offset]), total };
}

function filterFor(db: Connection, { status, search }: ListQuery): Filter {
  const conditions = [isVisible(db)].filter((condition) => condition !== 'true');
  const values: string[] = [];
  const add = (condition: string, ...parameters: string[]): void => {
    conditions.push(condition);
    values.push(...parameters);
  };

  if (status === 'open') add('completed IS NULL');
  if (status === 'done') add('completed IS NOT NULL');
  if (status === 'overdue') add('completed IS NULL AND due < ?', localDay());
  const { match, substrings } = parseSearch(search);
  if (match) add(IS_MATCH, match);
  for (const substring of substrings) add('instr(lower(tasks.description), lower(?))', substring);
  return { where: conditions.join(' AND ') || 'true', values, isSearch: match !== '' };
}

// Scrolling asks for the same count with every page. It holds until something is written.
const lastCount = new WeakMap<Connection, { key: string; total: number }>();

function countTasks(db: Connection, filter: Filter): number {
  const key = JSON.stringify([filter, db.get('SELECT total_changes()')]);
  const last = lastCount.get(db);
  if (last?.key === key) return last.total;
  const total = Number(
    db.get(`SELECT count(*) AS n FROM ${rowsToCount(filter)}`, filter.values)?.n,
  );
  lastCount.set(db, { key, total });
  return total;
}

function rowsToCount({ where, isSearch }: Filter): string {
  if (where === 'true') return 'tasks'; // Without a WHERE, SQLite counts by pages and not by rows.
  if (where === IS_MATCH) return `task_search WHERE ${where}`; // The index alone can answer.
  return `${isSearch ? MATCHES : 'tasks'} WHERE ${where}`;
}

/** For walking through all tasks while others edit them: pass back `last` to get the next batch. */
export function readTasksAfter(db: Connection, after: number): { rows: Task[]; last: number } {
  const batch = `SELECT * FROM tasks WHERE seq > ? AND ${isVisible(db)} ORDER BY seq LIMIT 2000`;
  return {
    rows: readTasks(db, `SELECT ${TASK_JSON} AS task FROM (${batch})`, [after]),
    last: Number(db.get(`SELECT max(seq) AS last FROM (${batch})`, [after])?.last),
  };
}
