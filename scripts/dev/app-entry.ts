/** What main/boot.ts is built as in development, where in-main/ takes the name that Electron starts. */
export const APP_ENTRY = 'app-boot';
