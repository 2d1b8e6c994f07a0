import { app, crashReporter } from 'electron';
import { contract } from '../shared/contract.ts';
import { createHandlers } from './handlers.ts';
import { emit, emitTo, serve } from './ipc/channels.ts';
import { openLog } from './log.ts';
import { installMenu } from './menu.ts';
import { confineForeignPages } from './security/frames.ts';
import { installGuards } from './security/guards.ts';
import { registerAppScheme, servePages } from './security/protocol.ts';
import { startServices } from './services.ts';
import { loadSettings } from './settings.ts';
import { failAndExit } from './startup/failure.ts';
import { claimAppId, claimInstance, runInstance } from './startup/instance.ts';
import { dataPaths } from './startup/paths.ts';
import { step } from './startup/timeline.ts';
import { checkForUpdatesQuietly } from './updates.ts';
import { askBeforeUnload } from './windows/recovery.ts';
import { offerTextMenus } from './windows/text-menu.ts';
import { createWindows } from './windows/windows.ts';

// Before `ready`. Electron holds that event back until this module has finished, awaits included.
// Whatever is not awaited here comes too late (rule await-setup).
const paths = dataPaths();
await step('Single-instance lock', claimInstance);
await step('Log file', () => openLog(paths.logs));
const services = await startServices();
const settings = await step('Settings', () => loadSettings(paths.settings));
await step('app:// scheme', registerAppScheme);
confineForeignPages();
claimAppId();
crashReporter.start({ uploadToServer: false });

// At `ready`. Awaiting it up here would wait for this very module to finish (rule ready-deadlock).
app.whenReady().then(onReady).catch(failAndExit);

async function onReady(): Promise<void> {
  const shell = { ...services, settings, windows: createWindows(settings), emit, emitTo };
  installGuards();
  offerTextMenus();
  askBeforeUnload();
  servePages();
  serve(contract, createHandlers(shell));
  installMenu(shell);
  await runInstance(shell);
  await checkForUpdatesQuietly();
}
