import updater from 'electron-updater';

console.log(`autoUpdater is an ${typeof updater.autoUpdater}`);
