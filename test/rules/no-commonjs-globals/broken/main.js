import { app } from 'electron';

console.log(typeof __dirname, typeof __filename, typeof require);
console.log(`running in ${__dirname}`);
app.quit();
