// A file in web/main/ takes the place of its namesake in main/. This one lets handlers log.
import type { log as desktopLog } from '../../main/log.ts';

export const log: typeof desktopLog = console;
