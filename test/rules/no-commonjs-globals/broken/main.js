console.log(typeof __dirname, typeof __filename, typeof require);
console.log(`running in ${__dirname}`);
process.exit();
