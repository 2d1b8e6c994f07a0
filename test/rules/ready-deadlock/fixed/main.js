import { app } from 'electron';

console.log('waiting for ready');
app.whenReady().then(() => {
  console.log('ready came');
  app.quit();
});
