const { contextBridge } = require('electron');

const until = Date.now() + 1500;
while (Date.now() < until);
contextBridge.exposeInMainWorld('answer', 42);
