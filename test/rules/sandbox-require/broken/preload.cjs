const { contextBridge } = require('electron');
require('node:fs');

contextBridge.exposeInMainWorld('answer', 42);
