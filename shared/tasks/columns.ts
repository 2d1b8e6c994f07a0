import type { Failure } from '../errors.ts';
import type { Task } from './task.ts';

/** What a column of a CSV file can be used for, and what that is called for the user. */
export const FIELD_NAMES = {
  description: 'name',
  due: 'due day',
  priority: 'priority',
  completed: 'done',
  type: 'row type',
} as const;

export type Field = keyof typeof FIELD_NAMES;
export const FIELDS = Object.keys(FIELD_NAMES) as Field[];

/** What the user has decided. A column is a header or a number from 1; null leaves the field out. */
export type Choices<Column = string | number> = Partial<Record<Field, Column | null>> & {
  hasHeader?: boolean;
  /** All the statuses that mean done. Any other is then open. */
  doneValues?: string[];
  /** For dates that do not show whether the day or the month comes first. */
  dateOrder?: 'dmy' | 'mdy';
};

/** A value of a column that says which tasks are done. */
export interface Status {
  text: string;
  count: number;
  isDone: boolean;
  /** Whether the import knows the word. */
  isKnown: boolean;
}

export interface Layout {
  /** As the file spells them. */
  headers: string[];
  /** The columns that each field comes from, counted from 0. */
  places: Record<Field | 'id', number[]>;
}

export interface ColumnQuestion {
  file?: string;
  /** The file was saved again while the last question was open. */
  hasChanged?: boolean;
  message: string;
  field?: string;
  layout: Layout;
  /** The answers to earlier questions about this file. */
  choices: Choices;
}

/** What an import would give. */
export interface Preview {
  /** The user's, and likely answers to what those leave open. To import as shown, answer with these. */
  choices: Choices<number>;
  layout: Layout;
  hasHeader: boolean;
  /** A few values of each column. */
  samples: string[][];
  statuses: Status[];
  /** The first few. */
  tasks: Task[];
  total: number;
  done: number;
  passedOver: number;
  longRow?: number;
  /** What would stop the import. */
  problem?: Failure;
  /** The whole file has been tried, or all of it up to the problem. */
  isFinal: boolean;
}

/** Nothing tells a stray delimiter at a row's end from one that has cut a text in two. */
export const aboutLongRow = (row: number): string =>
  `Check row ${row}: it has more cells than the header, though empty ones.`;
