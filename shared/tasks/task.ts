export const PRIORITY_NAMES = { 1: 'High', 2: 'Normal', 3: 'Low' } as const;

export interface Task {
  id: string;
  description: string;
  priority: 1 | 2 | 3;
  /** A calendar day, YYYY-MM-DD: the same in every time zone. */
  due: string | null;
  /** An ISO instant. */
  completed: string | null;
}

/** The calendar day on the user's clock. */
export function localDay(now = new Date()): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export const countOf = (count: number): string =>
  `${count.toLocaleString('en')} ${count === 1 ? 'task' : 'tasks'}`;
