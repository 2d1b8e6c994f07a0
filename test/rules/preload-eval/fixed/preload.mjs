import { contextBridge } from 'electron';

contextBridge.exposeInMainWorld('answer', 6 * 7);
