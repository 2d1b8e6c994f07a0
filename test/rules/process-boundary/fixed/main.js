import { app } from 'electron';
import { title } from './shared.js';

console.log(`main got ${title}`);
app.quit();
