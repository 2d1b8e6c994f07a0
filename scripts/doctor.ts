// Reports, and changes nothing: it neither downloads nor installs.
import { installedBinary, noticeOfFallback, pinnedVersion } from './electron/binary.ts';
import { chosenFallback, defaultFallback, MAJORS, whyNoFallback } from './electron/fallback.ts';
import {
  describeMissing,
  findMissing,
  isRoot,
  namesOf,
  needsVirtualDisplay,
  sandboxRestriction,
} from './electron/system.ts';

const report = (topic: string, text: string): void =>
  console.log(topic.padEnd(12) + text.replaceAll('\n', `\n${' '.repeat(12)}`));

report('Node', `${process.versions.node} on ${process.platform} ${process.arch}`);
report('Pinned', `Electron ${pinnedVersion()}`);

const binary = installedBinary();
report(
  'In use',
  binary
    ? `Electron ${binary.version} (${binary.source}): ${binary.executable}`
    : 'none yet; `npm start` fetches one',
);
if (binary?.source === 'fallback')
  report('', noticeOfFallback(binary.version, Boolean(chosenFallback())));
const obstacle = whyNoFallback();
report(
  'Fallback',
  obstacle
    ? `none: ${obstacle}`
    : `Electron ${defaultFallback().version}, if the official download fails\n` +
        `ELECTRON_FALLBACK chooses one of ${MAJORS.join(', ')}; ELECTRON_NO_FALLBACK=1 forbids them`,
);
report('Display', needsVirtualDisplay() ? 'none; commands start their own Xvfb' : 'present');

const missing = findMissing(binary);
const isComplete = namesOf(missing).length === 0;
const allWell = binary ? 'nothing is missing' : 'libraries are checked once there is a binary';
report('System', isComplete ? allWell : describeMissing(missing));

const restriction = binary && !isRoot() ? sandboxRestriction(binary) : undefined;
report(
  'Sandbox',
  restriction ?? (isRoot() ? 'off (--no-sandbox), as Chromium demands of root' : 'on'),
);

if (process.env.ELECTRON_RUN_AS_NODE) {
  report(
    'Shell',
    'ELECTRON_RUN_AS_NODE is set. The npm scripts remove it; a bare `electron .` would fail.',
  );
}
if (!isComplete || restriction) process.exitCode = 1;
