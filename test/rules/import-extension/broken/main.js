import { app } from 'electron';
import { answer } from './answer';

console.log(`the answer is ${answer}`);
app.quit();
