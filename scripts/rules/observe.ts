import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isNoise } from '../electron/noise.ts';
import type { Runtime } from '../electron/runtime.ts';
import { exitOf, killTree } from '../lib/processes.ts';
import { remove } from '../lib/remove.js';
import { type Expectation, expectationFor, type Rule } from './catalog.ts';

/** The binary that runs a rule's apps. With no version, it is plain Node. */
type Electron = Pick<Runtime, 'executable' | 'switches' | 'env'> & { version?: string };

const nodeVersions = new Map<string, string>();

export function expectationOn(rule: Rule, { executable, version, env }: Electron): Expectation {
  const options = {
    env: { ...env, ELECTRON_RUN_AS_NODE: '1' },
    encoding: 'utf8',
    timeout: 30_000,
  } as const;
  const node =
    nodeVersions.get(executable) ??
    spawnSync(executable, ['-p', 'process.versions.node'], options).stdout.trim();
  nodeVersions.set(executable, node);
  return expectationFor(rule, { electron: version, node, platform: process.platform });
}

export interface Observation {
  id: string;
  holds: boolean;
  broken: string;
  fixed: string;
  /** The half of `holds` that is expected of every version. */
  fixedAppWorks: boolean;
}

const GIVE_UP_MS = 30_000;
const printsAll = (output: string, texts: string[]): boolean =>
  texts.every((text) => output.includes(text));

export async function observe(rule: Rule, electron: Electron): Promise<Observation> {
  const { id, success, hangs, tries = 1 } = rule;
  const expected = expectationOn(rule, electron).symptom;
  const symptom = expected ?? rule.symptom;
  const fixed = await runApp(electron, `test/rules/${id}/fixed`, (output) =>
    printsAll(output, success),
  );
  const isFixed = printsAll(fixed.output, success);

  // A hang is judged against the fixed app: the broken one gets twice as long as that took.
  const linger = hangs ? Math.max(2 * fixed.ms, 2000) : 0;
  const isOver = (output: string): boolean =>
    printsAll(output, symptom) || printsAll(output, success);
  let broken = await runApp(electron, `test/rules/${id}/broken`, isOver, linger);
  for (let left = tries - 1; left > 0 && !printsAll(broken.output, symptom); left--) {
    broken = await runApp(electron, `test/rules/${id}/broken`, isOver, linger);
  }
  const isBroken =
    printsAll(broken.output, symptom) &&
    !printsAll(broken.output, success) &&
    (!hangs || broken.wasRunning);

  return {
    id,
    holds: isFixed && (expected ? isBroken : printsAll(broken.output, success)),
    fixedAppWorks: isFixed,
    broken:
      excerpt(broken.output, isBroken ? symptom : []) +
      (hangs && isBroken ? `, then nothing for ${Math.round(linger)} ms` : ''),
    fixed: excerpt(fixed.output, isFixed ? success : []),
  };
}

/** Stops the app once it has said enough: after a throw, Electron shows a dialog and stays. */
async function runApp(
  { executable, switches, version, env }: Electron,
  folder: string,
  isOver: (output: string) => boolean,
  linger = 0,
): Promise<{ output: string; ms: number; wasRunning: boolean }> {
  const data = mkdtempSync(join(tmpdir(), 'rule-'));
  const started = performance.now();
  const forElectron = version ? ['--disable-gpu', `--user-data-dir=${data}`] : [];
  const args = [...switches, ...forElectron, resolve(folder)];
  const child = spawn(executable, args, { env, detached: process.platform !== 'win32' });
  let output = '';
  let timer: NodeJS.Timeout | undefined;
  await new Promise((done, reject) => {
    timer = setTimeout(done, GIVE_UP_MS);
    child.once('close', done).once('error', reject);
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        const wasOver = isOver(output);
        output += text;
        if (wasOver || !isOver(output)) return;
        clearTimeout(timer);
        timer = setTimeout(done, linger);
      });
    }
  }).finally(() => clearTimeout(timer));
  if (child.signalCode) output += `\nthe app crashed with ${child.signalCode}`;
  const result = {
    output,
    ms: performance.now() - started,
    wasRunning: child.exitCode === null && child.signalCode === null,
  };
  killTree(child);
  await exitOf(child);
  remove(data);
  return result;
}

/** The lines with the expected texts, or all that was printed if those did not come. */
function excerpt(output: string, texts: string[]): string {
  const lines = output
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !isNoise(line));
  const chosen =
    texts.length > 0 ? texts.map((text) => lines.find((line) => line.includes(text))) : lines;
  return [...new Set(chosen)].join(' | ') || 'nothing was printed';
}
