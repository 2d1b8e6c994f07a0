// Each feature has a function here, its files in features/<name>/, and a section in docs/features.md.
import type { Feature } from './feature.ts';
import { componentTests } from './component-tests.ts';
import * as desktop from './desktop.ts';
import * as storage from './storage.ts';
import { tailwind } from './tailwind.ts';
import { web } from './web.ts';

const FEATURES: Record<string, (added: string[]) => Feature> = {
  'local-files': desktop.localFiles,
  'folder-watch': desktop.folderWatch,
  secrets: desktop.secrets,
  theme: desktop.theme,
  'title-bar': desktop.titleBar,
  tray: desktop.tray,
  'deep-link': desktop.deepLink,
  'screen-capture': desktop.screenCapture,
  sidecar: desktop.sidecar,
  tailwind,
  drizzle: storage.drizzle,
  'component-tests': componentTests,
  database: storage.database,
  web,
};

export const FEATURE_NAMES = Object.keys(FEATURES);

/** As it is for this project, after the features that the same command has `added`. */
export const featureNamed = (name: string, added: string[] = []): Feature => FEATURES[name]!(added);
