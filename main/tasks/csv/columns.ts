/** In the order of an export, and of a row on its way to stageImportBatch. */
export const COLUMNS = ['id', 'description', 'priority', 'due', 'completed'] as const;

export type Column = (typeof COLUMNS)[number];

const UUID_V7 = /^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i;

export const isOwnId = (text: string): boolean => UUID_V7.test(text);
