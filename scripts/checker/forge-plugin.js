// For Electron Forge, among its plugins: `{ name: 'electron-esm-tools/forge', config: {} }`.
import { checkPackaged } from './check-packaged.js';

export default class CheckPlugin {
  name = 'electron-esm-check';

  /** Forge calls this on every plugin. */
  init() {}

  getHooks() {
    return {
      /** @type {(config: unknown, result: { outputPaths: string[] }) => void} */
      postPackage(_config, { outputPaths }) {
        for (const folder of outputPaths) checkPackaged(folder);
      },
    };
  }
}
