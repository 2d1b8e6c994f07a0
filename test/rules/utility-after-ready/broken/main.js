import { MessageChannelMain, utilityProcess } from 'electron';
import { fileURLToPath } from 'node:url';

function fork() {
  const child = utilityProcess.fork(fileURLToPath(new URL('child.js', import.meta.url)));
  const { port1, port2 } = new MessageChannelMain();
  child.postMessage('hello', [port2]);
  port1.on('message', ({ data }) => console.log(data));
  port1.start();
}

fork();
