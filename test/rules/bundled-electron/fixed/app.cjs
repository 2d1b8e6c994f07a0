// With this set, the npm package gives a path and does not start a download.
process.env.ELECTRON_OVERRIDE_DIST_PATH = 'somewhere';
const { app } = require('electron');

console.log(`the bundle got ${app ? 'the app' : 'no app'}`);
