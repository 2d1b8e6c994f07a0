// The headers and values that to-do tools write. For any others, the user is asked.
import type { Field } from '../../../shared/tasks/columns.ts';

const list = (text: string): string[] => text.split(/,\s*/);

/** Without case, and with one space between words, as in "due date" for `dueDate` or `DUE_DATE`. */
export const plain = (text: string): string =>
  text
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ')
    .replaceAll('’', "'")
    .replaceAll('\ufe0f', '') // It only makes ✔ an emoji.
    .trim();

export const HEADERS: Record<Field | 'id', string[]> = {
  id: ['id'],
  description: list(
    'description, title, summary, subject, task, name, content, task name, task title, card name, item name, to do, todo',
  ),
  priority: list('priority, importance, prio'),
  due: list('due, due date, due day, duedate, due on, due at, due by, date due, deadline'),
  completed:
    list(`completed, done, complete, finished, checked, resolved, closed, is completed, is done, is complete,
    due complete, status, state, status category, progress, % complete, percent complete, completed at, completed on,
    completed date, completed time, date completed, completion date, done at, done date, date done, closed at,
    date closed, closed date, resolved at, resolution date, finished at`),
  type: list('type, kind, row type'),
};

/** Beside one of these, a column called "description" holds notes. */
export const TITLES = list('title, summary, task title');
/** In these a number is one tool's code, and no tick. */
export const STATUSES = list('status, state, status category, progress');
/** Values in a `type` column. */
export const NOT_TASKS = list(
  'section, note, comment, meta, heading, header, project, folder, list',
);
export const NOTHING = ['', '-', 'n/a', 'null', 'none'];

const table = <Value>(rows: [Value, string][]): Map<string, Value> =>
  new Map(rows.flatMap(([value, words]) => list(words).map((word) => [word, value])));

export const PRIORITIES = table([
  [1, 'high, highest, urgent, important, critical, blocker, h'],
  [2, 'normal, medium, no priority, none, n/a, null, -, m, '],
  [3, 'low, lowest, minor, trivial, l'],
]);

export const IS_DONE = table([
  [
    true,
    `yes, y, true, x, 1, ✓, ✔, ☑, ✅, [x], checked, done, complete, completed, closed, resolved, finished, fixed,
    cancelled, canceled, won't do, 100, 100%`,
  ],
  [
    false,
    `no, n, false, 0, ☐, [ ], unchecked, open, todo, to do, new, pending, active, backlog, incomplete, not done,
    not completed, not started, started, doing, in progress, in review, reopened, waiting, blocked, on hold, deferred,
    needs action, triage, planned, selected for development, waiting on someone else`,
  ],
]);

/** As whole words, or with `*` as the start of one. */
const anyOf = (words: string): RegExp =>
  new RegExp(`(?<!\\p{L})(${list(words).join('|').replaceAll('*', '\\p{L}*')})(?!\\p{L})`, 'u');

/** These decide nothing about a task. They only point at a column that is worth using or asking about. */
export const HINTS = {
  status: anyOf('status, statut, stat[eo], estado, [ée]tat, zustand, статус, 状态, 状態, 상태'),
  name: anyOf(
    `^(story|issue|item|card|ticket|activity)( name)?$, (title|summary|subject|headline)$, titel, titre, t[ií]t[ou]lo,
    r[ée]sum[éeo]n?, zusammenfassung, aufgabe, tâche, tarea`,
  ),
  due: anyOf(
    `due, deadline, target, expected, planned, estimated, by$, fällig*, termin, frist, [ée]chéance, vencim*, prazo,
    scadenza, срок`,
  ),
  day: /^(dates?|day|when|datum|fecha)$/,
  notDue: anyOf(
    `cr[eéi][aeé]*, updat*, modif*, changed, edited, added, entered, order*, opened, last(?! da(te|y)$), start*, begin*, reported, submitted,
    logged, timestamp, remind*, version, sprint, iteration, cycle, erstellt, aktualis*, actualiz*, созда*`,
  ),
  plainStatus:
    /^(done|completed?|to ?do|doing|in progress|not started|en c[ou]+rso?|in (arbeit|bearbeitung))$/,
  tick: /^(y(es)?|no?|true|false|[01x✓✔☑✅☐❌✗]|ok|\[[x ]\]|(un)?checked|ja|nein|oui|non|s[iíì]m?|wahr|falsch|vrai|faux|(on)?waar|verdadero|falso)$/u,
  /** What a tick may be about, other than being done. */
  attribute: anyOf(
    `star*, flag*, favou?rite, pin*, important, urgent, priorit*, billable, recur*, repeat*, remind*, all day,
    private, public, shared, milestone, block*, floating, estimate, points, hours, count, level, indent, order, id,
    note*, comment*, label*, tags?`,
  ),
};

const DONE_WORD = anyOf(
  `done, complet(ed?|ad[ao]|at[ao]), finished, closed, resolved, accepted, shipped, released, delivered, erledigt, fertig,
  (ab)?geschlossen, termin[ée]e?, termina[dt][ao], finali[sz]*, conclu[ií]d[ao], hech[ao], listo, resuelt[ao],
  cerrad[ao], fait, fini, feit[ao], fatt[ao], klaar, gotow*, готово, выполнен*, 已?完成, 完了, 완료`,
);

/** Without what decorates them, as in "3 - Done 🎉". */
export const wordsOf = (text: string): string => plain(text).replace(/^\P{L}+|\P{L}+$/gu, '');

export const soundsDone = (text: string): boolean =>
  !wordsOf(text).includes(' ') && DONE_WORD.test(wordsOf(text));

export const speaksOfDone = (header: string): boolean =>
  header.split(' ').some((word) => word === 'completion' || soundsDone(word));
