const { contextBridge } = require('electron');
require('events');

contextBridge.exposeInMainWorld('answer', 42);
