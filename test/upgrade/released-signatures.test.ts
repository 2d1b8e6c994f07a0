// The tooling's functions take and give what they did in 0.2.0, where a problem was text or a tuple.
import assert from 'node:assert/strict';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { linkModules, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { node, unpackReleased } from '../support/projects.ts';

/** Each is an expression over the modules of scripts/. */
const CALLS = {
  checkModule: "lint.places.checkModule('node:fs', 'renderer')",
  checkElectronExport: "lint.places.checkElectronExport('ipcRenderer', 'main', 41)",
  checkBoundary: "lint.places.checkBoundary('renderer/a.ts', 'main/b.ts')",
  checkEdge:
    "lint.edges.checkEdge('main/a.ts', { path: 'electron', external: true }, 'worker', {})",
  moveToDependencies: "lint.edges.moveToDependencies('@a/b/c')",
  needOfOwnFolder: "lint.edges.needOfOwnFolder('needy.cjs')",
  createResolver: "resolver.resolve('./lib', resolve('main.js'), 'import').finding",
  matchesGlob:
    "[['out', 'out/a/b.js'], ['**/*.{js,cjs}', '../a/.b.cjs'], ['a/[id](x).js', 'a/[id](x).js'], ['*.js', 'a/b.js']].map((pair) => lint.glob.matchesGlob(...pair))",
  hasSuspectWords: "['needy.cjs', 'lib.js'].map((file) => lint.suspects.hasSuspectWords(file))",
  topLevelWaits: "lint['top-level'].topLevelWaits(source).map((one) => one.isForReady)",
  checkModuleGlobals: "reported((context) => lint['file-checks'].checkModuleGlobals(context))",
  checkWaits:
    "reported((context) => lint['start-up'].checkWaits(context, new Set())).map(({ rule, line }) => [rule, line])",
  checkFormat:
    "reported((context) => lint.formats.checkFormat(context, 'commonjs', false)).map(({ rule }) => rule)",
  follow:
    'reported((context) => lint.loads.loadsOf(source).forEach((load) => lint.follow.follow(load, { app, files, context, leave() {} })))',
  describeProblem:
    "lint.problems.describeProblem({ file: 'a', line: 1, column: 2, rule: 'r', message: 'm', fix: 'f' }, 'page')",
  checkApp:
    "lint['check-app'].checkApp({ ...app, disk, major: 41 }).problems.map(({ rule, severity, file, line }) => [rule, severity, file, line]).sort()",
  problemsOf:
    "build.esbuild.problemsOf(await build.esbuild.esbuild.transform('let = ;').catch((error) => error))",
  readPage:
    "build.html.readPage('renderer/home/index.html').problems.map((text) => text.split('\\n')[0])",
  compile: '(await build.compile.compile(target)).problems',
  merge:
    "build.compile.merge([1, 2].map(() => ({ files: new Map(), inputs: [], problems: ['a'] }))).problems",
  createBuilder:
    "(await (await load('dev/builder')).createBuilder('development')()).problems.map((one) => typeof one)[0]",
};

const program = (root) => `
  import { resolve } from 'node:path';
  import { pathToFileURL } from 'node:url';
  const load = (name) => import(pathToFileURL(resolve(${JSON.stringify(root)}, 'scripts', name + '.ts')).href);
  const loadAll = async (folder, names) => Object.fromEntries(await Promise.all(names.split(' ').map(async (name) => [name, await load(folder + '/' + name)])));
  const lint = await loadAll('lint', 'check-app commonjs disk edges file-checks follow formats glob loads places problems resolve start-up suspects syntax top-level');
  const build = await loadAll('build', 'compile esbuild html');
  const [app, disk, source] = [{ root: resolve('.') }, lint.disk.realDisk(), lint.syntax.parseSource(resolve('main.js'))];
  const resolver = lint.resolve.createResolver(disk);
  const files = { disk, resolver, exportsOf: (file) => lint.commonjs.exportsOf(file, disk, resolver) };
  const options = { entryPoints: ['renderer/home/index.ts'], bundle: true, metafile: true, write: false, external: ['node:*'], outdir: 'out' };
  const target = { folder: 'renderer', entries: options.entryPoints, pages: [], major: 41, options };
  function reported(check) {
    const problems = [];
    check({ source, place: 'main', major: 41, author: 'app', report: lint.problems.reportTo(problems, source) });
    return problems;
  }
  console.log(JSON.stringify({ ${Object.entries(CALLS)
    .map(([name, call]) => `${name}: ${call}`)
    .join()} }));
  process.exit();`;

const project = writeAll(tempFolder(), {
  'package.json': '{ "type": "module", "main": "main.js" }',
  'main.js':
    "import { app } from 'electron';\nimport './lib';\nconsole.log(__dirname);\nawait app.whenReady();",
  'lib.js': 'export {};',
  'needy.cjs': 'require(process.argv[2]);',
  'renderer/home/index.html': '<img src="gone.png">',
  'renderer/home/index.ts': "import 'node:fs';",
});
linkModules(project);

test('the exports of 0.2.0 keep their signatures', async (t) => {
  const released = unpackReleased('0.2.0');
  linkModules(released);
  const [then, now] = await Promise.all(
    [released, resolve('.')].map(async (root, index) => {
      write(project, `program${index}.js`, program(root));
      const { code, output } = await node(
        t,
        ['--import', 'tsx', join(project, `program${index}.js`)],
        project,
      );
      assert.equal(code, 0, output);
      return JSON.parse(output.trim().split('\n').at(-1));
    }),
  );
  for (const name of Object.keys(CALLS))
    await t.test(name, () => {
      assert.ok(then[name].length > 0);
      assert.deepEqual(now[name], then[name]);
    });
});
