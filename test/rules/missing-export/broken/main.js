import { reply } from './answer.js';

console.log(`the answer is ${reply}`);
process.exit();
