import { app, protocol } from 'electron';
import { readFile } from 'node:fs/promises';

await readFile(new URL(import.meta.url));
console.log(`setPath runs ${app.isReady() ? 'after' : 'before'} ready`);
app.setPath('sessionData', app.getPath('userData'));
protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true } }]);
console.log('scheme registered');
app.quit();
