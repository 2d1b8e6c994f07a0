/** The name that main/boot.ts is built as in watch mode, where in-main/ takes over boot.js. */
export const APP_ENTRY = 'app-boot';
