import { answer } from './answer.js';

console.log(`the answer is ${answer}`);
process.exit();
