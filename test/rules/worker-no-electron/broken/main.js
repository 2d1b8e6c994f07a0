import { app } from 'electron';
import { Worker } from 'node:worker_threads';

new Worker(new URL('worker.js', import.meta.url), { workerData: app.getPath('userData') })
  .on('message', console.log)
  .on('error', (error) => console.log(`the worker failed: ${error.message}`))
  .on('exit', () => app.quit());
