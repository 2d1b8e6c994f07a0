import { createPackage } from '@electron/asar';
import { app } from 'electron';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const staged = join(app.getPath('userData'), 'staged');
cpSync(join(app.getAppPath(), 'packed'), staged, { recursive: true });
// A packager leaves out whatever is not among the `dependencies`.
await createPackage(staged, `${staged}.asar`);
await import(pathToFileURL(join(`${staged}.asar`, 'index.mjs')).href);
app.quit();
