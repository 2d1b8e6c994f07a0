import { autoUpdater } from 'electron-updater';

console.log(`autoUpdater is an ${typeof autoUpdater}`);
