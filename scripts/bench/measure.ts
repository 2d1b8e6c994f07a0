import { spawn, type SpawnOptions } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { exitOf, killTree } from '../lib/processes.ts';

export const RUNS = 7;

export interface Figure {
  name: string;
  ours: number;
  baseline: number;
  ratio: number;
  target?: number;
  /** Median and range, as text. */
  spread: { ours: string; baseline: string };
}

export const percentile = (samples: number[], share: number): number =>
  samples.toSorted((a, b) => a - b)[Math.floor((samples.length - 1) * share)] ?? NaN;

export function figure(
  name: string,
  samples: number[],
  baselines: number[],
  target?: number,
): Figure {
  const round = (value: number): number => Number(value.toPrecision(3));
  const describe = (all: number[]): string =>
    round(percentile(all, 0.5)) +
    (all.length > 1 ? ` (${round(Math.min(...all))}–${round(Math.max(...all))})` : '');
  const [ours, baseline] = [percentile(samples, 0.5), percentile(baselines, 0.5)];
  return {
    name,
    ours,
    baseline,
    ratio: ours / baseline,
    target,
    spread: { ours: describe(samples), baseline: describe(baselines) },
  };
}

export function timeOf(work: () => unknown): number {
  const began = performance.now();
  work();
  return performance.now() - began;
}

export interface Running {
  /** Waits for the text from now on, and resolves to the rest of its line and the time it took. */
  next: (text: string) => Promise<{ rest: string; ms: number }>;
  /** Proportional set size of all its processes, in MB. */
  memory: () => number;
  stop: () => Promise<void>;
}

export function start(command: string, args: string[], options: SpawnOptions): Running {
  const child = spawn(command, args, { ...options, detached: true });
  let output = '';
  let onOutput = (): void => {};
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on('data', (chunk: Buffer) => {
      output += chunk.toString();
      onOutput();
    });
  }
  const next: Running['next'] = (text) =>
    new Promise((resolve, reject) => {
      const [from, began] = [output.length, performance.now()];
      const giveUp = setTimeout(
        () => {
          killTree(child);
          reject(new Error(`"${text}" did not come in:\n${output.slice(-3000)}`));
        },
        text === 'IMPORTED' ? 300_000 : 40_000,
      );
      onOutput = () => {
        const rest = new RegExp(`${text}(.*)\n`).exec(output.slice(from))?.[1];
        if (rest === undefined) return;
        clearTimeout(giveUp);
        resolve({ rest, ms: performance.now() - began });
      };
    });

  async function stop(): Promise<void> {
    child.kill();
    await Promise.race([exitOf(child), sleep(3000)]);
    killTree(child);
  }
  return { next, memory: () => memoryOfGroup(child.pid), stop };
}

function memoryOfGroup(group: number | undefined): number {
  let kilobytes = 0;
  for (const pid of readdirSync('/proc').filter(Number)) {
    try {
      if (Number(readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]?.split(' ')[2]) !== group)
        continue;
      kilobytes += Number(
        /^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0,
      );
    } catch {
      continue; // It has just exited.
    }
  }
  return kilobytes / 1024;
}
