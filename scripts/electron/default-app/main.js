// The fallback has no default app. This stands in for it, so that `electron <folder | file>` works.
import { app } from 'electron';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const require = createRequire(import.meta.url);
const args = process.argv.slice(1);
while (args[0]?.startsWith('-')) {
  const flag = args.shift();
  if (flag === '-r' || flag === '--require') require(resolve(args.shift() ?? ''));
  if (flag === '-v' || flag === '--version') {
    console.log(`v${process.versions.electron}`);
    process.exit(0);
  }
}
if (!args[0]) {
  console.error('Usage: electron [switches] <app folder | entry file>');
  process.exit(2);
}

const target = resolve(args[0]);
const entry = require.resolve(target);
const manifest = join(target, 'package.json');
if (existsSync(manifest)) {
  /** @type {{ name?: string, productName?: string, version?: string }} */
  const { name, productName, version } = JSON.parse(readFileSync(manifest, 'utf8'));
  app.name = productName ?? name ?? app.name;
  // @ts-expect-error Left out of Electron's typings, being meant for the default app.
  if (version) app.setVersion(version);
}
// @ts-expect-error Likewise.
app.setAppPath(existsSync(manifest) ? target : dirname(entry));
Object.defineProperty(process, 'defaultApp', { value: true });

// Awaited, so that `ready` waits for the app's own top-level awaits.
await import(pathToFileURL(entry).href);
