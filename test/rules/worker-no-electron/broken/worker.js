import { app } from 'electron';
import { parentPort } from 'node:worker_threads';

parentPort.postMessage(`the data is in ${app.getPath('userData')}`);
