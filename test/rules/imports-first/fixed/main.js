import { app } from 'electron';

process.env.MODE_FOR_CONFIG = 'set';
await import('./config.js');
app.quit();
