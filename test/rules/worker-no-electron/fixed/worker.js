import { parentPort, workerData } from 'node:worker_threads';

parentPort.postMessage(`the data is in ${workerData}`);
