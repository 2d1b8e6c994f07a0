/** In the order of an export, and of a row on its way to stageImportBatch. */
export const COLUMNS = ['id', 'description', 'priority', 'due', 'completed'] as const;

export type Column = (typeof COLUMNS)[number];
