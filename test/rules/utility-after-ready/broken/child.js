import { platform } from 'node:os';

process.parentPort.once('message', ({ ports }) =>
  ports[0].postMessage(`the child imported a ${typeof platform}`),
);
