import { app } from 'electron';
import { log } from '../log.ts';

/** Start-up, in milliseconds since the process began. The last entry is `ready`. @public */
export const timeline: { name: string; start: number; end: number }[] = [];

app.once('ready', () => {
  const now = performance.now();
  timeline.push({ name: 'ready', start: now, end: now });
  log.info(
    `Started ${app.getVersion()}:`,
    timeline.map(({ name, end }) => `${name} ${end.toFixed(0)} ms`).join(', '),
  );
});

export async function step<Value>(
  name: string,
  work: () => Value | Promise<Value>,
): Promise<Value> {
  const start = performance.now();
  const value = await work();
  timeline.push({ name, start, end: performance.now() });
  return value;
}
