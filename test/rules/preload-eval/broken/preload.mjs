import { contextBridge } from 'electron';

// oxlint-disable-next-line no-eval
contextBridge.exposeInMainWorld('answer', eval('6 * 7'));
