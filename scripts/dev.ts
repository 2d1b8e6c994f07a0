// Watch mode. Each round builds, then does the least that makes the running app match.
import { takeMode } from './build/env.ts';
import { writeOutput } from './build/output.ts';
import { createBuilder, type Round } from './dev/builder.ts';
import { writeDevEntry } from './dev/entry.ts';
import { superviseElectron } from './dev/supervisor.ts';
import { watchSources } from './dev/watch.ts';
import { mentionVirtualDisplay, prepareRuntime } from './electron/runtime.ts';
import { onInterrupt } from './lib/processes.ts';
import { parseAhead } from './lint/suspects.ts';

const { mode, rest } = takeMode(process.argv.slice(2), 'development');
const [devEntry, runtime] = await Promise.all([writeDevEntry(), prepareRuntime()]);
mentionVirtualDisplay(runtime);

const electron = superviseElectron(runtime, rest);
onInterrupt(() => void electron.stopForGood().then(() => process.exit(0)));
electron.warmUp();

const nextChanges = watchSources();
const build = createBuilder(mode);
let [round] = await Promise.all([build(), parseAhead()]);
for (;;) {
  await apply(round);
  round = await build(await nextChanges(round.inputs));
}

async function apply({ files, changed, problems }: Round): Promise<void> {
  if (!files) {
    console.error(`\n${problems.join('\n\n')}\n\n[dev] The build failed. Save a fix to go on.`);
    return electron.showProblems(problems);
  }
  const has = (pattern: RegExp): boolean => changed.some((path) => pattern.test(path));
  const write = (): void => writeOutput(new Map([...files, ...devEntry]));

  if (has(/^main\//) || !electron.isRunningApp()) return electron.restart(write);
  electron.showProblems([]);
  write();
  if (changed.length === 0) return;
  electron.send({ type: has(/^preload\/|\.html$/) ? 'reload' : 'update', changed });
  console.log(`[dev] Updated ${changed.join(', ')}`);
}
