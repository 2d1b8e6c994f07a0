const { app } = require('electron');

console.log(`setup runs ${app.isReady() ? 'after' : 'before'} ready`);
app.quit();
