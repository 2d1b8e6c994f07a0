// One instance for each data folder: what the first one does, and what a second launch means.
import { app, BrowserWindow } from 'electron';
import { messageOf } from '../../shared/errors.ts';
import { onOpen, onStart } from '../hooks.ts';
import { jobFor } from '../jobs.ts';
import { log } from '../log.ts';
import { quitsWithLastWindow } from '../platform.ts';
import { policy } from '../policy.ts';
import type { Service, Shell } from '../shell.ts';
import { failWithoutDialog } from './failure.ts';
import { openReturnAddress, type Outcome, sendOutcome } from './handover.ts';
import type { Job, JobRequest } from './job.ts';
import { type Opened, openedBy } from './opened.ts';
import { requireWritable } from './paths.ts';
import { stopWatchdog } from './watchdog.ts';

type Launch = JobRequest & { returnAddress?: string };

const ownLaunch: Launch = { argv: process.argv, cwd: process.cwd() };
const ownJob = jobFor(process.argv);
if (ownJob) failWithoutDialog();

const openedIn = (launch: Launch): Opened =>
  openedBy(launch, !process.defaultApp, process.platform);

// macOS has events in place of arguments, and sends those of a first launch before `ready`.
const early = openedIn(ownLaunch);
let open = ({ files, urls }: Opened): void => {
  early.files.push(...files);
  early.urls.push(...urls);
};
app.on('open-file', (event, file) => {
  event.preventDefault();
  open({ files: [file], urls: [] });
});
app.on('open-url', (event, url) => {
  event.preventDefault();
  open({ files: [], urls: [url] });
});

/** Resolves only in the first instance. A second one tells the first what it wanted, and exits. */
export async function claimInstance(): Promise<void> {
  const reply = ownJob && (await openReturnAddress());
  const launch: Launch = { ...ownLaunch, returnAddress: reply?.address };
  // As ASCII: on Linux and macOS this travels between NULs, and other data can arrive as null.
  const data = { launch: encodeURIComponent(JSON.stringify(launch)) };
  if (app.requestSingleInstanceLock(data)) return reply?.close();

  stopWatchdog(); // This instance never gets to `ready`.
  // Electron also refuses the lock when it cannot write its files.
  for (const name of ['userData', 'temp'] as const) requireWritable(app.getPath(name));
  if (!reply) console.error(`${app.name} is already running.`);
  app.exit(reply ? report(await reply.outcome()) : 0);
  await new Promise(() => {}); // Nothing more may run: it would touch the first instance's files.
}

export async function runInstance(shell: Shell): Promise<void> {
  const { windows } = shell;
  let isWanted = !ownJob;
  const started = Promise.resolve(onStart(shell));
  open = (opened) => {
    isWanted = true;
    void started.then(() => showOpened(opened, shell));
  };

  app.on('second-instance', (_event, argv, cwd, data) => {
    const sent = (data as { launch?: string } | null)?.launch;
    const launch: Launch = sent ? (JSON.parse(decodeURIComponent(sent)) as Launch) : { argv, cwd };
    const job = jobFor(launch.argv);
    if (job && launch.returnAddress)
      return void sendOutcome(launch.returnAddress, runJob(job, launch, shell));
    open(openedIn(launch));
  });
  app.on('window-all-closed', () => {
    if (!policy.keepsRunning && quitsWithLastWindow(process.platform)) app.quit();
  });

  const staysHidden = !ownJob && policy.startsWithoutWindow && isEmpty(early);
  if (!ownJob) app.on('activate', () => windows.show('home'));
  if (!ownJob && !staysHidden) open(early);
  await Promise.all([started, ...servicesOf(shell).map(async (service) => service?.opened)]);
  if (staysHidden) announceNoWindow();
  if (!ownJob) return;

  process.exitCode = report(await runJob(ownJob, ownLaunch, shell));
  if (!isWanted) app.quit();
}

const servicesOf = (shell: Shell): (Service | undefined)[] => Object.values(shell) as Service[];

const isEmpty = ({ files, urls }: Opened): boolean => files.length + urls.length === 0;

/** Or `npm start` would seem to hang. The tests' helpers look for these words too. */
function announceNoWindow(): void {
  const message = `${app.name} is running with no window. Launch it again to open one.`;
  log.info(message);
  console.log(message);
}

async function showOpened(opened: Opened, shell: Shell): Promise<void> {
  if (isEmpty(opened)) return void shell.windows.show('home');
  try {
    await onOpen(opened, shell);
  } catch (error) {
    log.error('onOpen failed:', error);
  }
  // The app would otherwise run on with nothing to see.
  if (!policy.keepsRunning && BrowserWindow.getAllWindows().length === 0)
    shell.windows.show('home');
}

async function runJob(job: Job, request: JobRequest, shell: Shell): Promise<Outcome> {
  const lines: string[] = [];
  try {
    for (const service of servicesOf(shell)) service?.checkBeforeJob?.();
    await job.run(request, shell, (line) => lines.push(line));
    return { lines };
  } catch (error) {
    log.info('A job failed:', error);
    return { lines, error: messageOf(error) };
  }
}

/** Prints an outcome, and returns its exit code. */
function report({ lines, error }: Outcome): number {
  for (const line of lines) console.log(line);
  if (error === undefined) return 0;
  console.error(error);
  return 1;
}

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
