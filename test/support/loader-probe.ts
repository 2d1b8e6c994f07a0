// Modules for main that show in which order they ran, and what Node told them about themselves.
import { edit, writeAll } from '../helpers/folders.ts';

const note = (text) => `(globalThis.notes ??= []).push(${text});`;

const FILES = {
  // Before boot.ts links anything. It lists the modules that hooks have answered for.
  'main/probe/spy.ts': `
    const module = process.getBuiltinModule?.('node:module') ?? {}; // An import would turn prelinking off.
    const { registerHooks } = module;
    globalThis.hooks = { answered: [], active: 0 };
    if (registerHooks) module.registerHooks = ({ resolve, load }) => {
      const registered = registerHooks({
        resolve: process.env.BREAK_HOOKS ? (name, ...rest) => name === 'electron' ? null : resolve(name, ...rest) : resolve,
        load(url, context, next) {
          const result = load(url, context, next);
          if (result.shortCircuit) hooks.answered.push(url.replace(/.*\\/out\\//, ''));
          return result;
        },
      });
      hooks.active++;
      return { deregister: () => (hooks.active--, registered.deregister()) };
    };`,
  'main/probe/index.ts': `
    import './first.ts';
    import './awaits.ts';
    import updater from 'electron-updater';
    import script from './script.cjs';
    import './cycle-a.ts';
    import { shared } from './[odd] ~ é.ts';
    import { thrower } from './thrower.ts';
    import { relative } from 'node:path';
    const lazy = await import('./lazy.ts');
    ${note("'index'")}
    console.log('PROBED', JSON.stringify({
      notes,
      commonJs: [typeof updater.NsisUpdater, script],
      isOneInstance: lazy.shared === shared && lazy.thrower === thrower,
      ownFile: import.meta.url.replace(/.*\\/out\\//, ''),
      sameFolder: relative(import.meta.dirname, import.meta.filename),
      frame: thrower().stack.split('\\n')[1].replace(/\\(.*\\/out\\//, '('),
    }));
    console.log('HOOKS', JSON.stringify(hooks.answered));`,
  'main/probe/first.ts': note('`first, with ${hooks.active} hooks`'),
  'main/probe/awaits.ts': `${note("'awaits'")} await new Promise(setImmediate); ${note("'awaited'")} export {};`,
  'main/probe/script.cjs': `${note("'script'")} module.exports = [typeof require.cache, typeof require('electron').app];`,
  'main/probe/cycle-a.ts': `import './cycle-b.ts'; ${note("'cycle-a'")}`,
  'main/probe/cycle-b.ts': `import './cycle-a.ts'; ${note("'cycle-b'")}`,
  'main/probe/[odd] ~ é.ts': `${note("'odd'")} export const shared = {};`,
  'main/probe/thrower.ts': 'export function thrower() {\n  return new Error();\n}',
  'main/probe/lazy.ts': `export * from './[odd] ~ é.ts'; export * from './thrower.ts'; ${note("'lazy'")}`,
};

/** What the probe prints if Node loads it by itself. */
export const AS_NODE_LOADS = {
  notes: [
    'first, with 0 hooks',
    'awaits',
    'script',
    'cycle-b',
    'cycle-a',
    'odd',
    'awaited',
    'lazy',
    'index',
  ],
  commonJs: ['function', ['object', 'object']],
  isOneInstance: true,
  ownFile: 'main/probe/index.js',
  sameFolder: 'index.js',
  frame: '    at thrower (main/probe/thrower.js:2:10)',
};

export function addLoaderProbe(project) {
  writeAll(project, FILES);
  edit(project, 'main/boot.ts', 'import {', "import './probe/spy.ts';\nimport {");
  edit(project, 'main/index.ts', 'import {', "import './probe/index.ts';\nimport {");
  return project;
}

/** Ends the app once it has printed both. */
export async function resultsOfProbe(running) {
  const [, probed, answered] = await running.printed(/PROBED (.*)\s+HOOKS (.*)\s/);
  await running.kill();
  return { probed: JSON.parse(probed), answered: JSON.parse(answered) };
}
