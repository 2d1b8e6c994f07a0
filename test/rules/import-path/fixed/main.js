import { fileURLToPath, pathToFileURL } from 'node:url';

const path = fileURLToPath(new URL('plug-in %231.js', import.meta.url));
await import(pathToFileURL(path).href).catch((error) =>
  console.log(`the import failed: ${error.code}`),
);
process.exit();
