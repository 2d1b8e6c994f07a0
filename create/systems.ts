// Runs all that needs no Electron on the systems that teams have and this machine is not: the Node
// of the oldest and of the pinned Electron, and Windows Node under Wine. `-- node` or `-- wine` runs one half.
import { UserError } from '../scripts/lib/user-error.ts';
import { onOtherNodes } from './systems/nodes.ts';
import { underWine } from './systems/wine.ts';

if (process.platform !== 'linux' || process.arch !== 'x64')
  throw new UserError('This fetches Linux x64 programs, so it runs only there.');

const [half] = process.argv.slice(2);
const results = [
  ...(half === 'wine' ? [] : await onOtherNodes()),
  ...(half === 'node' ? [] : await underWine()),
];
for (const { system, what, failure } of results)
  console.log(`${failure ? 'FAIL' : 'ok  '}  ${system}: ${what}${failure ? `\n${failure}` : ''}`);
if (results.some(({ failure }) => failure)) process.exitCode = 1;
