// Makes projects as a user would, through npx and a real install, and runs their own checks.
// `npm run test:create` does both kinds; `-- bare` only that one. Further words choose test files.
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { npm } from '../../scripts/lib/processes.ts';
import { remove } from '../../scripts/lib/remove.js';

const [only, ...tests] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'create-'));
process.on('exit', () => remove(scratch));

for (const kind of only ? [only] : ['bare', 'full']) {
  const isBare = kind === 'bare';
  // One kind from a tarball and one from git, where it is the last commit that counts.
  const source = isBare
    ? join(scratch, npm(['pack', '--silent', '--pack-destination', scratch]).trim())
    : `git+${pathToFileURL('.').href}`;
  const folder = join(scratch, `${kind} #%20 任务`);
  const options = ['--name', "Tom & Jerry's 任务", ...(isBare ? ['--bare'] : [])];
  const npx = (...args: string[]): string =>
    npm(
      ['exec', '--yes', '--cache', join(scratch, 'cache'), `--package=${source}`, '--', ...args],
      { cwd: scratch, stdio: 'inherit' },
    );
  npx('electron-esm-starter', folder, ...options);
  for (const command of [['ci'], ['run', 'check'], ['test', '--', ...tests]])
    npm(command, { cwd: folder, stdio: 'inherit' });
  npm(['exec', '--', 'tsc', '-p', 'test'], { cwd: folder, stdio: 'inherit' });
  npx('electron-esm-check', folder);
}
