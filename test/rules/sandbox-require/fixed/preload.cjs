const { contextBridge } = require('electron');

contextBridge.exposeInMainWorld('answer', 42);
