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
  values: (string | Uint8Array)[];
}

/** How many tasks pass a filter, and the filter to fetch them with. */
interface Selection {
  total: number;
  filter: Filter;
}

export function listTasks(db: Connection, query: ListQuery): TaskPage {
  const { forward, backward, index } = SORTS[query.sort];
  const { total, filter } = select(db, filterFor(db, query), index !== 'NOT INDEXED');
  const limit = Math.min(query.limit, total - query.offset);
  if (limit <= 0) return { rows: [], total };

  // OFFSET steps over every row that it skips, so start from the nearer end.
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

// Scrolling asks for the same selection with every page. It holds until something is written.
const cached = new WeakMap<Connection, { key: string; selection: Selection }>();

function select(db: Connection, filter: Filter, needsSorting: boolean): Selection {
  const isSortedSearch = filter.isSearch && needsSorting;
  const key = JSON.stringify([filter, isSortedSearch, db.get('SELECT total_changes()')]);
  const last = cached.get(db);
  if (last?.key === key) return last.selection;
  const selection = isSortedSearch
    ? selectForSorting(db, filter)
    : { total: Number(aggregate(db, 'count(*)', filter)), filter };
  cached.set(db, { key, selection });
  return selection;
}

/**
 * Sorting visits every match. If a tenth of all tasks match, it is quicker to flag them, one byte for
 * each row number, and to walk along the sort's index until the page is full.
 */
function selectForSorting(db: Connection, filter: Filter): Selection {
  const list = aggregate(db, 'json_group_array(task_search.rowid)', filter);
  const matches = JSON.parse(list as string) as number[];
  const total = matches.length;
  const lastSeq = Number(db.get('SELECT max(seq) AS seq FROM tasks')?.seq);
  if (total * 10 <= lastSeq) return { total, filter };
  const flags = new Uint8Array(lastSeq);
  for (const seq of matches) flags[seq - 1] = 1;
  const where = "substr(?, seq, 1) = x'01'";
  return { total, filter: { where, values: [flags], isSearch: false } };
}

function aggregate(db: Connection, expression: string, filter: Filter): unknown {
  return db.get(`SELECT ${expression} AS value FROM ${rowsOf(filter)}`, filter.values)?.value;
}

function rowsOf({ where, isSearch }: Filter): string {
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
