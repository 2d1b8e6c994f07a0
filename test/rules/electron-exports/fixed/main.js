import { app, ipcMain } from 'electron';

console.log(`main got an ${typeof ipcMain}`);
app.quit();
