import { exit } from 'node:process';

console.log('loaded as a module');
exit();
