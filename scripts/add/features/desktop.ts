// The features that give a page something of the desktop.
import { readManifest } from '../../lib/project.ts';
import { addTopLevelStatement } from '../edits/functions.ts';
import { addImport } from '../edits/imports.ts';
import { addEntry, addItem, below } from '../edits/lists.ts';
import {
  homeEntry,
  ON_OPEN,
  ON_START,
  PAGES,
  POLICY,
  SERVICES,
  SETTINGS,
  VIEW_MENU,
} from '../edits/places.ts';
import { addPackagingItem } from '../edits/packaging.ts';
import type { Edit } from '../edits/edit.ts';
import type { Feature } from './feature.ts';
import { addBridge, addCall, addCalledEntry } from './wiring.ts';

const addSetting = (key: string, schema: string): Edit[] => [
  addImport(SETTINGS.file, { name: 'v', from: 'valibot', kind: 'namespace' }),
  addEntry(SETTINGS, key, schema),
];

const PRIVILEGES =
  'standard: true, secure: true, stream: true, supportFetchAPI: true, corsEnabled: true';

export const localFiles = (): Feature => ({
  edits: [
    ...addBridge('localFiles', 'local-files.ts', {
      call: 'createLocalFileHandlers(shell)',
      from: 'main/local-files/handlers.ts',
    }),
    ...addCall(ON_START, 'serveLocalFiles(shell)', 'main/local-files/serve.ts'),
    ...addSetting(
      'openedFolders',
      'v.optional(v.array(v.object({ id: v.string(), path: v.string() })), [])',
    ),
    addItem(below(POLICY, 'schemes'), `{ scheme: 'local', privileges: { ${PRIVILEGES} } }`, [
      'scheme',
      'local',
    ]),
    ...['img-src', 'media-src', 'connect-src'].map((directive) =>
      addItem(below(POLICY, 'contentPolicy', directive), "'local:'"),
    ),
  ],
});

export const folderWatch = (): Feature => ({
  needs: ['local-files'],
  devDependencies: ['chokidar'],
  edits: addBridge('folderWatch', 'folder-watch.ts', {
    call: 'createFolderWatchHandlers(shell)',
    from: 'main/folder-watch.ts',
  }),
});

export const secrets = (): Feature => ({
  edits: addBridge('secrets', 'secrets.ts', {
    call: 'createSecretHandlers()',
    from: 'main/secrets/store.ts',
  }),
});

export const theme = (): Feature => ({
  edits: [
    ...addBridge('theme', 'theme.ts', {
      call: 'createThemeHandlers(shell)',
      from: 'main/theme.ts',
    }),
    ...addCall(ON_START, 'applySavedTheme(shell)', 'main/theme.ts'),
    addImport(SETTINGS.file, { name: 'themeSchema', from: 'shared/theme.ts' }),
    ...addSetting('theme', "v.optional(themeSchema, 'system')"),
    addImport(VIEW_MENU.file, { name: 'themeMenu', from: 'main/theme.ts' }),
    addItem(VIEW_MENU, 'themeMenu(shell)'),
  ],
});

export const titleBar = (): Feature => ({
  edits: [
    ...addBridge('titleBar', 'title-bar.ts', {
      call: 'createTitleBarHandlers()',
      from: 'main/title-bar.ts',
    }),
    addEntry(below(PAGES, 'home'), 'titleBarStyle', "'hidden'"),
    addEntry(below(PAGES, 'home'), 'titleBarOverlay', '{ height: 36 }', 'keep'),
    addImport(homeEntry(), { name: 'showTitleBar', from: 'renderer/lib/title-bar.ts' }),
    addTopLevelStatement(homeEntry(), 'showTitleBar();'),
  ],
});

export const tray = (): Feature => ({
  edits: [
    ...addBridge('tray', 'tray.ts', {
      call: 'createTrayHandlers(shell)',
      from: 'main/tray/tray.ts',
    }),
    ...addCall(ON_START, 'installTray(shell)', 'main/tray/tray.ts'),
    addEntry(POLICY, 'keepsRunning', 'true'),
    addEntry(POLICY, 'startsWithoutWindow', "process.argv.includes('--hidden')", 'keep'),
  ],
});

/** From the package's name. With one letter it would be a drive, and `app` and `local` are in use. */
function ownScheme(): string {
  const name = readManifest()
    .name.replace(/^@.*\//, '')
    .toLowerCase()
    .replace(/[^a-z\d.+-]+/g, '-');
  const isUsable =
    /^[a-z]./.test(name) &&
    !/^(app|local|file|data|blob|about|https?|ftp|mailto|tel|sms|chrome)$/.test(name);
  return isUsable ? name : `open-${name}`;
}

export const deepLink = (): Feature => ({
  replace: { 'my-scheme': ownScheme() },
  edits: [
    ...addBridge('deepLink', 'deep-link.ts', {
      call: 'createDeepLinkHandlers()',
      from: 'main/deep-link.ts',
    }),
    ...addCall(ON_START, 'claimScheme()', 'main/deep-link.ts'),
    ...addCall(ON_OPEN, 'passToPages(opened, shell)', 'main/deep-link.ts'),
    addPackagingItem('protocols', `{ name: '${ownScheme()}', schemes: ['${ownScheme()}'] }`),
  ],
});

export const screenCapture = (): Feature => ({
  edits: [
    ...addBridge('screenCapture', 'screen-capture.ts', {
      call: 'createScreenCaptureHandlers()',
      from: 'main/screen-capture.ts',
    }),
    ...addCall(ON_START, 'offerScreenPicker(shell)', 'main/screen-capture.ts'),
    addItem(below(POLICY, 'permissions'), "'display-capture'"),
    addEntry(PAGES, 'screen-picker', '{ width: 680, height: 520 }'),
  ],
});

export const sidecar = (): Feature => ({
  edits: [
    ...addBridge('sidecar', 'sidecar.ts', {
      call: 'createSidecarHandlers(shell)',
      from: 'main/sidecar/handlers.ts',
    }),
    ...addCalledEntry(SERVICES, 'sidecar', {
      call: 'startSidecar()',
      from: 'main/sidecar/service.ts',
    }),
    addPackagingItem('extraResources', 'sidecar'),
  ],
});
