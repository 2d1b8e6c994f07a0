import { app, protocol } from 'electron';
import { setTimeout } from 'node:timers/promises';

await setTimeout(2000); // Stands for slow I/O. With quick I/O it is a race, which is worse.
console.log(`setPath runs ${app.isReady() ? 'after' : 'before'} ready`);
app.setPath('sessionData', app.getPath('userData'));
protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true } }]);
console.log('scheme registered');
app.quit();
