// What only development loads need not ship, however many files lie between.
import { COMMONJS, manifest, testFindings } from './in-process.ts';

const app = (code, more = {}) => ({
  ...COMMONJS,
  'package.json': manifest({ type: undefined, devDependencies: { tool: '1' } }),
  'main.js': `const { app } = require('electron'); app.whenReady().then(() => { ${code} });`,
  'dev.js': "require('./deeper.js');",
  'deeper.js': "require('tool');",
  'node_modules/tool/index.js': '',
  ...more,
});

testFindings({
  'a devDependency behind an early return passes': [
    [],
    app("if (app.isPackaged) return; try { require('./dev.js'); } catch {}"),
  ],
  'a devDependency behind a throw passes': [
    [],
    app("if (app.isPackaged) throw new Error(); require('./dev.js');"),
  ],
  'a devDependency in a branch for development passes': [
    [],
    app("if (!app.isPackaged) require('./dev.js');"),
  ],
  'a file that the packaged app loads as well must have its packages': [
    'warning missing-dependency deeper.js',
    app("if (!app.isPackaged) require('./dev.js'); if (process.argv[2]) require('./dev.js');"),
  ],
  'any other fault in a file for development is still reported': [
    'warning module-type deeper.js',
    app("if (!app.isPackaged) require('./dev.js');", { 'deeper.js': 'const require = 1;' }),
  ],
});
