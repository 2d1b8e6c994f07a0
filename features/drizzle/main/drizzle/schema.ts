// Export your tables here, and run `npm run db:generate` after each change. For example:
//
//   import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
//
//   export const notes = sqliteTable('notes', {
//     id: integer().primaryKey(),
//     text: text().notNull(),
//   });
export {};
