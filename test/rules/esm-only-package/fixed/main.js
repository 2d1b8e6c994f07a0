import { app } from 'electron';

const { validate } = await import('uuid');
console.log(`uuid gave a ${typeof validate}`);
app.quit();
