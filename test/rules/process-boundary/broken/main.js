import { app } from 'electron';
import { title } from './element.js';

console.log(`main got ${title}`);
app.quit();
