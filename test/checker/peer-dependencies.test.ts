import { manifest, testFindings } from './in-process.ts';

const ERROR = 'error missing-dependency node_modules/adapter/index.js';
const withPeer = (code, fields = {}, ofAdapter = {}) => ({
  'package.json': manifest({
    dependencies: { adapter: '1' },
    build: { files: ['main.js'] },
    ...fields,
  }),
  'main.js': "import 'adapter';",
  'node_modules/adapter/package.json': JSON.stringify({
    name: 'adapter',
    peerDependencies: { peer: '1' },
    ...ofAdapter,
  }),
  'node_modules/adapter/index.js': code,
  'node_modules/peer/index.js': '',
});

testFindings({
  'a peer that the app does not list is left out': [ERROR, withPeer("require('peer');")],
  'a peer that is a devDependency of the app is left out': [
    ERROR,
    withPeer("require('peer');", { devDependencies: { peer: '1' } }),
  ],
  'a peer that the app loads by itself is left out': [
    'error missing-dependency main.js',
    { ...withPeer(''), 'main.js': "import 'peer';" },
  ],
  'a peer that the app lists ships': [
    [],
    withPeer("require('peer');", { dependencies: { adapter: '1', peer: '1' } }),
  ],
  'a peer that is a dependency as well ships': [
    [],
    withPeer("require('peer');", {}, { dependencies: { peer: '1' } }),
  ],
  'a peer that is loaded in a try need not ship': [
    [],
    withPeer("try { require('peer'); } catch {}"),
  ],
});
