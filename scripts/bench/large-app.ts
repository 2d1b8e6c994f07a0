// One React app with large libraries, as a project of ours and as a project of electron-vite.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { remove } from '../lib/remove.js';
import {
  copyWithProbes,
  FORWARD_CONSOLE,
  REPORT_FRAME,
  replaceIn,
  scratch,
  writeFiles,
} from './scratch.ts';

export const PACKAGES = [
  '@emotion/react@11',
  '@emotion/styled@11',
  '@mui/material@9',
  '@vitejs/plugin-react@6',
  'echarts@6',
  'highlight.js@11',
  'react@19',
  'react-dom@19',
];

const HTML =
  '<!doctype html><html><head><meta charset="utf-8"></head><body><div></div><script type="module" src="./index.tsx"></script></body></html>';

/** It renders at once, as the entry of a new React project does. */
const SCRIPT = `
  import { AppBar, Button, Table, TableBody, TableCell, TableRow, TextField, Toolbar } from '@mui/material';
  import * as echarts from 'echarts';
  import hljs from 'highlight.js';
  import { useEffect, useRef } from 'react';
  import { flushSync } from 'react-dom';
  import { createRoot } from 'react-dom/client';
  const hours = [3, 7, 2, 8, 5];
  function Report() {
    const chart = useRef(null);
    useEffect(() => {
      echarts.init(chart.current).setOption({ animation: false, xAxis: { type: 'category' }, yAxis: {}, series: [{ type: 'bar', data: hours }] });
      ${REPORT_FRAME};
    }, []);
    const code = hljs.highlight('SELECT sum(hours) FROM days', { language: 'sql' }).value;
    return <main>
      <AppBar position="static"><Toolbar>Report <Button color="inherit">Export</Button></Toolbar></AppBar>
      <TextField label="Search" margin="normal" />
      <div ref={chart} style={{ height: 220 }} />
      <Table size="small"><TableBody>{hours.map((one, day) => <TableRow key={day}><TableCell>{day}</TableCell><TableCell>{one}</TableCell></TableRow>)}</TableBody></Table>
      <pre dangerouslySetInnerHTML={{ __html: code }} />
    </main>;
  }
  flushSync(() => createRoot(document.querySelector('div')).render(<Report />));`;

const PLUGIN = "import react from '@vitejs/plugin-react';";

/** As little as electron-vite's own starter has: main in one file, and a page from `file:`. */
const PEER_FILES = {
  'package.json':
    '{ "name": "peer", "version": "1.0.0", "description": "Peer", "author": "Peer", "main": "out/main/index.js" }',
  'electron.vite.config.mjs': `${PLUGIN} export default { main: {}, preload: {}, renderer: { plugins: [react()] } };`,
  'src/main/index.ts': `import { app, BrowserWindow } from 'electron';
    import { join } from 'node:path';${FORWARD_CONSOLE}
    app.whenReady().then(() => {
      const webPreferences = { sandbox: false, preload: join(__dirname, '../preload/index.js') };
      new BrowserWindow({ width: 860, height: 680, webPreferences }).loadFile(join(__dirname, '../renderer/index.html'));
    });`,
  'src/preload/index.ts':
    "import { contextBridge } from 'electron'; contextBridge.exposeInMainWorld('api', {});",
  'src/renderer/index.html': HTML,
  'src/renderer/index.tsx': SCRIPT,
};

/** Ours keeps the sample's main, with its database. `installed` has the peer and `PACKAGES`. */
export function writeLargeApps(installed: string): { ours: string; theirs: string } {
  const [ours, theirs] = [copyWithProbes('large/ours'), join(scratch, 'large/peer')];
  remove(join(ours, 'renderer/home/index.ts'));
  writeFiles(ours, {
    'renderer/home/index.html': HTML,
    'renderer/home/index.tsx': SCRIPT,
    'renderer/vite.config.ts': `${PLUGIN} export default { plugins: [react()] };`,
  });
  // The page sets `innerHTML`, which the peer does not check either.
  replaceIn(ours, 'main/policy.ts', /(?<=policy: Policy = \{)/, "trustedTypes: 'off',");
  writeFiles(theirs, PEER_FILES);
  // Above the projects for Vite, and in renderer/ so that React is not taken from the project's own.
  for (const folder of [join(scratch, 'large'), join(ours, 'renderer')])
    symlinkSync(join(installed, 'node_modules'), join(folder, 'node_modules'));
  return { ours, theirs };
}
