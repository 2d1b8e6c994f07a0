import sqlite from 'node-sqlite3-wasm';

console.log(`Database is a ${typeof sqlite.Database}`);
