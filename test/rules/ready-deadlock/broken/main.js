import { app } from 'electron';

console.log('waiting for ready');
await app.whenReady();
console.log('ready came');
app.quit();
