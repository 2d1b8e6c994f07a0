import { app } from 'electron';

declare global {
  interface ImportMetaEnv {
    /** The `appId` of electron-builder.yml, or empty. Only main has it. */
    readonly PACKAGE_ID: string;
  }
}

/** Windows ties notifications and the taskbar's button to the id that the installer gave the shortcut. */
export function claimAppId(): void {
  const id = import.meta.env.PACKAGE_ID;
  if (process.platform === 'win32' && app.isPackaged && id) app.setAppUserModelId(id);
}
