// One instance for each data folder: what the first one does, and what a second launch means.
import { app } from 'electron';
import { messageOf } from '../../shared/errors.ts';
import { type Job, jobFor, type JobRequest } from '../jobs.ts';
import { log } from '../log.ts';
import type { Shell } from '../shell.ts';
import { failWithoutDialog } from './failure.ts';
import { openReturnAddress, type Outcome, sendOutcome } from './handover.ts';

type Launch = JobRequest & { returnAddress?: string };

const ownLaunch: Launch = { argv: process.argv, cwd: process.cwd() };
const ownJob = jobFor(process.argv);
if (ownJob) failWithoutDialog();

/** Resolves only in the first instance. A second one tells the first what it wanted, and exits. */
export async function claimInstance(): Promise<void> {
  const reply = ownJob && (await openReturnAddress());
  const launch: Launch = { ...ownLaunch, returnAddress: reply?.address };
  // As ASCII: on Linux and macOS this travels between NULs, and other data can arrive as null.
  const data = { launch: encodeURIComponent(JSON.stringify(launch)) };
  if (app.requestSingleInstanceLock(data)) return reply?.close();

  if (!reply) console.error(`${app.name} is already running.`);
  app.exit(reply ? report(await reply.outcome()) : 0);
  await new Promise(() => {}); // Nothing more may run: it would touch the first instance's files.
}

export async function runInstance(shell: Shell): Promise<void> {
  const { windows, database } = shell;
  let isWanted = !ownJob;

  app.on('second-instance', (_event, argv, cwd, data) => {
    const sent = (data as { launch?: string } | null)?.launch;
    const launch: Launch = sent ? (JSON.parse(decodeURIComponent(sent)) as Launch) : { argv, cwd };
    const job = jobFor(launch.argv);
    if (job && launch.returnAddress)
      return void sendOutcome(launch.returnAddress, runJob(job, launch, shell));
    isWanted = true;
    windows.show('home');
  });
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });

  if (!ownJob) {
    app.on('activate', () => windows.show('home'));
    windows.show('home');
  }
  await database.opened;
  if (!ownJob) return;

  process.exitCode = report(await runJob(ownJob, ownLaunch, shell));
  if (!isWanted) app.quit();
}

async function runJob(job: Job, request: JobRequest, shell: Shell): Promise<Outcome> {
  const lines: string[] = [];
  try {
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
