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
export type Choices = Partial<Record<Field, string | number | null>> & { hasHeader?: boolean };

export interface Layout {
  /** As the file spells them. */
  headers: string[];
  /** The columns that each field comes from, counted from 0. */
  places: Record<Field | 'id', number[]>;
}

export interface ColumnQuestion {
  message: string;
  field?: string;
  layout: Layout;
  /** The answers to earlier questions about this file. */
  choices: Choices;
}
