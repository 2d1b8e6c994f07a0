import { app } from 'electron';

console.log('loaded as a module');
app.quit();
