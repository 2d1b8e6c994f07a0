import { fileURLToPath } from 'node:url';

const path = fileURLToPath(new URL('plug-in %231.js', import.meta.url));
await import(path).catch((error) => console.log(`the import failed: ${error.code}`));
process.exit();
