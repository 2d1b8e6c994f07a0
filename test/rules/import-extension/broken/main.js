import { answer } from './answer';

console.log(`the answer is ${answer}`);
process.exit();
