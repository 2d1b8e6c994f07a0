import { app } from 'electron';
import { log } from '../log.ts';

/** Start-up, in milliseconds since the process began. The last entry is `ready`. @public */
export const timeline: { name: string; start: number; end: number }[] = [];

// Watch mode starts a process early, and measures how long it has then waited.
const waited = performance.getEntriesByName('waiting for a build')[0]?.duration ?? 0;
const now = (): number => performance.now() - waited;

app.once('ready', () => {
  const time = now();
  timeline.push({ name: 'ready', start: time, end: time });
  log.info(
    `Started ${app.getVersion()}:`,
    timeline.map(({ name, end }) => `${name} ${end.toFixed(0)} ms`).join(', '),
  );
});

export async function step<Value>(
  name: string,
  work: () => Value | Promise<Value>,
): Promise<Value> {
  const start = now();
  const value = await work();
  timeline.push({ name, start, end: now() });
  return value;
}
