// For electron-builder: `afterPack: electron-esm-tools/after-pack`.
import { checkPackaged } from './check-packaged.js';

/** @param {import('electron-builder').AfterPackContext} context */
export default function afterPack({ appOutDir, packager }) {
  checkPackaged(packager.getResourcesDir(appOutDir), packager.info.framework.version);
}
