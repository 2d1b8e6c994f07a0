import { createPackage } from '@electron/asar';
import { app } from 'electron';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const archive = join(app.getPath('userData'), 'packed.asar');
await createPackage(join(app.getAppPath(), 'packed'), archive);
await import(pathToFileURL(join(archive, 'index.js')).href);
app.quit();
