// Wine has no junctions, so the tests' projects lie inside this one, where they find its packages.
import { resolve } from 'node:path';

process.env.TEMP = process.env.TMP = resolve('.cache/temp');
// None of these tests starts Electron.
process.env.TEST_ELECTRON = JSON.stringify({ switches: [] });
