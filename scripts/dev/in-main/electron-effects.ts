// Tracks what Electron holds for the code that registered it: handlers, shortcuts, menus, trays.
import { app, globalShortcut, ipcMain, Menu, powerSaveBlocker, protocol, Tray } from 'electron';
import { spyOn, type Track } from './spy.ts';

const MARKS = { isLasting: true, isExclusive: true };
const words = (text: string): string[] => text.split(' ');
const SESSION_HANDLERS = words(
  'setPermissionRequestHandler setPermissionCheckHandler setDevicePermissionHandler setDisplayMediaRequestHandler setUSBProtectedClassesHandler setBluetoothPairingHandler setCertificateVerifyProc',
);
const REQUEST_HOOKS = words(
  'onBeforeRequest onBeforeSendHeaders onSendHeaders onHeadersReceived onResponseStarted onBeforeRedirect onCompleted onErrorOccurred',
);
const PROTOCOL_KINDS = words('File Buffer String Http Stream');

let onTray = (_tray: Tray): void => {};

/** No hook tells of a new tray, so the development build hands modules this class (see ../wrappers.ts). */
export const watchedTray = (real: typeof Tray): typeof Tray =>
  new Proxy(real, {
    construct(target, args) {
      const tray = Reflect.construct(target, args) as Tray;
      onTray(tray);
      return tray;
    },
  });

export function watchElectron(track: Track): void {
  const { take, free, freeAll } = createSlots(track);

  /** Tracks methods that replace their earlier handler, and remove it when given null. */
  function watchSetters(object: object, names: string[], what?: string): void {
    for (const name of names)
      spyOn(object, name, (self: object, args: unknown[]) =>
        args.at(-1) ? take(self, name, what ?? `a handler given to ${name}`) : free(self, name),
      );
  }

  function watchProtocols(registry: object, owner: object): void {
    const legacy = (verb: string): string[] =>
      PROTOCOL_KINDS.map((kind) => `${verb}${kind}Protocol`);
    for (const name of ['handle', ...legacy('register'), ...legacy('intercept')])
      spyOn(registry, name, (_self, [scheme = '']) =>
        take(owner, scheme, `a handler of ${scheme}:`),
      );
    for (const name of ['unhandle', 'unregisterProtocol', 'uninterceptProtocol'])
      spyOn(registry, name, (_self, [scheme]) => free(owner, scheme));
  }

  // A window's own `ipc` is of the same class.
  const channels = Object.getPrototypeOf(ipcMain) as object;
  spyOn(channels, 'handle', (self: object, [name]) => take(self, name, 'an ipcMain handler'));
  spyOn(channels, 'removeHandler', (self: object, [name]) => free(self, name));

  watchProtocols(protocol, protocol);
  app.on('session-created', (session) => {
    watchSetters(session, SESSION_HANDLERS);
    watchSetters(session.webRequest, REQUEST_HOOKS);
    const isDefault = session.getStoragePath() === app.getPath('sessionData');
    if (session.protocol !== protocol)
      watchProtocols(session.protocol, isDefault ? protocol : session);
  });
  watchSetters(Menu, ['setApplicationMenu'], 'a menu');

  const takeShortcut = (keys: string): void =>
    take(globalShortcut, keys, `the global shortcut ${keys}`);
  spyOn(globalShortcut, 'register', (_self, [keys = ''], isTaken) => isTaken && takeShortcut(keys));
  spyOn(globalShortcut, 'registerAll', (_self, [all = []]: string[][]) =>
    all.filter((keys) => !holds(globalShortcut, keys)).forEach(takeShortcut),
  );
  spyOn(globalShortcut, 'unregister', (_self, [keys]) => free(globalShortcut, keys));
  spyOn(globalShortcut, 'unregisterAll', () => freeAll(globalShortcut));

  spyOn(powerSaveBlocker, 'start', (_self, _args, id: number) =>
    track('a power save blocker', () => powerSaveBlocker.isStarted(id), { isLasting: true }),
  );

  const trays = new WeakSet<Tray>();
  onTray = (tray) => {
    if (!trays.has(tray)) track('a tray icon', () => !tray.isDestroyed(), MARKS);
    trays.add(tray);
  };
  // A package's tray is not made through `watchedTray`, so it is noticed when it is used.
  for (const name of ['setContextMenu', 'setToolTip', 'setImage', 'setTitle'])
    spyOn(Tray.prototype, name, onTray);
}

const slots = new WeakMap<object, Map<unknown, object>>();
const holds = (owner: object, key: unknown): boolean => slots.get(owner)?.has(key) ?? false;

interface Slots {
  take: (owner: object, key: unknown, what: string) => void;
  free: (owner: object, key: unknown) => void;
  freeAll: (owner: object) => void;
}

/** Slots that hold one registration each. An effect is live until its slot is freed or taken again. */
function createSlots(track: Track): Slots {
  return {
    take(owner, key, what) {
      const [own, token] = [slots.get(owner) ?? new Map<unknown, object>(), {}];
      slots.set(owner, own.set(key, token));
      track(what, () => own.get(key) === token, MARKS);
    },
    free: (owner, key) => void slots.get(owner)?.delete(key),
    freeAll: (owner) => slots.get(owner)?.clear(),
  };
}
