import { app } from 'electron';

for (const name of ['./sqlite.js', './updater.js']) {
  await import(name).catch((error) => console.log(error.message));
}
app.quit();
