import { createPackage } from '@electron/asar';
import { app } from 'electron';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const staged = join(app.getPath('userData'), 'staged');
cpSync(join(app.getAppPath(), 'packed'), staged, { recursive: true });
const installed = join(app.getAppPath(), '../../../../node_modules/valibot');
cpSync(installed, join(staged, 'node_modules/valibot'), { recursive: true });
await createPackage(staged, `${staged}.asar`);
await import(pathToFileURL(join(`${staged}.asar`, 'index.mjs')).href);
app.quit();
