import { contextBridge } from 'electron';

await new Promise((resolve) => setTimeout(resolve, 1500));
contextBridge.exposeInMainWorld('answer', 42);
