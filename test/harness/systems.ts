// Runs all that needs no Electron on the systems that teams have and this machine is not: the Node
// of the oldest and of the pinned Electron, and Windows Node under Wine. `-- node` or `-- wine` runs one half.
import { onOtherNodes } from './nodes.ts';
import { report, requireLinuxX64 } from './result.ts';
import { underWine } from './wine.ts';

requireLinuxX64();
const [half] = process.argv.slice(2);
if (half !== 'wine') report(await onOtherNodes());
if (half !== 'node') report(await underWine());
