import { Database } from 'node-sqlite3-wasm';

console.log(`Database is a ${typeof Database}`);
