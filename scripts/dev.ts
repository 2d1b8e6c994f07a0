// Watch mode. Each round builds, then does the least that makes the running app match.
import { takeMode } from './build/env.ts';
import { writeOutput } from './build/output.ts';
import { createBuilder, type Round } from './dev/builder.ts';
import { superviseElectron } from './dev/supervisor.ts';
import { watchSources } from './dev/watch.ts';
import { mentionVirtualDisplay, prepareRuntime } from './electron/runtime.ts';
import { onInterrupt } from './lib/processes.ts';
import { parseAhead } from './lint/parse-ahead.ts';

const { mode, rest } = takeMode(process.argv.slice(2), 'development');
const nextChanges = watchSources();
const build = createBuilder(mode);
const [firstRound, runtime] = await Promise.all([build(), prepareRuntime(), parseAhead()]);
mentionVirtualDisplay(runtime);

const electron = superviseElectron(runtime, rest);
onInterrupt(() => void electron.stopForGood().then(() => process.exit(0)));

await apply(firstRound);
for (;;) await apply(await build(await nextChanges()));

async function apply({ files, changed, problems }: Round): Promise<void> {
  if (problems.length > 0)
    console.error(`\n${problems.join('\n\n')}\n\n[dev] The build failed. Save a fix to go on.`);
  const has = (pattern: RegExp): boolean => changed.some((path) => pattern.test(path));

  if (files && (has(/^main\//) || !electron.isRunning())) {
    await electron.stop(); // First, for the old process may yet load one of its chunks.
    writeOutput(files);
    electron.start();
  } else if (files && changed.length > 0) {
    writeOutput(files);
    electron.send({ type: has(/^preload\/|\.html$/) ? 'reload' : 'update', changed });
    console.log(`[dev] Updated ${changed.join(', ')}`);
  }
  electron.send({ type: 'problems', problems });
}
