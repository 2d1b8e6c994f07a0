// Names that the web edition's build shares with `npm run add` and `npm run check`.
export const WEB_HANDLERS_FILE = 'web/handlers.ts';
export const DATABASE_QUERIES = 'main/database/queries.ts';
export const SQLITE_PACKAGE = '@sqlite.org/sqlite-wasm';
export const BUFFER_PACKAGE = 'buffer';
