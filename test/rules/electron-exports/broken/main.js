import { app, ipcRenderer } from 'electron';

console.log(`main got an ${typeof ipcRenderer}`);
app.quit();
