import { contextBridge } from 'electron';

contextBridge.exposeInMainWorld('answer', 42);
