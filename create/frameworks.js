// What `--framework` changes in a bare project. Each kind's files are in frameworks/.
import { layOver } from './files.js';
import { graft, without } from './lock.js';

/** @type {Record<string, { packages: string[], entry: string, trustedType?: string, formatter?: string, checker?: string }>} */
const KINDS = {
  react: {
    packages: ['@types/react', '@types/react-dom', '@vitejs/plugin-react', 'react', 'react-dom'],
    entry: 'index.tsx',
  },
  vue: {
    packages: ['@vitejs/plugin-vue', 'vue'],
    entry: 'index.ts',
    trustedType: 'vue',
    checker: 'vue-tsc',
  },
  svelte: {
    packages: ['@sveltejs/vite-plugin-svelte', 'prettier-plugin-svelte', 'svelte'],
    entry: 'index.ts',
    trustedType: 'svelte-trusted-html',
    formatter: 'prettier-plugin-svelte',
    checker: 'svelte-check',
  },
};

const FOLDER = 'create/frameworks/';
const LOCK = `${FOLDER}package-lock.json`;
const VITE_TYPES = 'renderer/vite-env.d.ts';
const STRICT_ENV = `  /** A value of import.meta.env that no env.d.ts declares is a type error. */
  interface ViteTypeOptions {
    strictImportMetaEnv: unknown;
  }
`;
/** The framework's home page has its own. */
const OF_LIT = /^renderer\/(home\/|shell\/update-progress)/;

/**
 * Undefined for Lit, which needs nothing.
 * @param {string} name
 */
export function frameworkNamed(name = 'lit') {
  if (Object.hasOwn(KINDS, name)) return name;
  if (name === 'lit') return undefined;
  throw new Error(
    `Invalid framework ${JSON.stringify(name)}: choose lit, ${Object.keys(KINDS).join(', ')}.`,
  );
}

/**
 * @param {Map<string, Buffer | string>} project
 * @param {Map<string, Buffer>} template
 * @param {string} framework
 * @param {Map<string, Buffer>} [earlier] The project as it was last planned.
 */
export function addFrameworkFiles(project, template, framework, earlier) {
  const { entry, trustedType, formatter, checker } = KINDS[framework] ?? {};
  for (const path of project.keys()) if (OF_LIT.test(path)) project.delete(path);
  // Whatever packed the template may have left it out.
  if (!template.has(LOCK)) project.delete('package-lock.json');
  layOver(project, template, [`${FOLDER}all/`, `${FOLDER}${framework}/`]);

  /** @type {(path: string, from: string, to: string) => unknown} */
  const replace = (path, from, to) =>
    project.set(path, String(project.get(path)).replace(from, to));
  replace('renderer/home/index.html', './index.ts', `./${entry}`);
  if (earlier?.has(VITE_TYPES)) {
    // Made by 0.3.0. Its pages may rely on the whole theme, so they start as they did.
    for (const path of [VITE_TYPES, 'renderer/home/index.html', 'renderer/home/home.css'])
      project.set(path, earlier.get(path) ?? '');
  } else {
    const behindPage =
      "// The colour is behind a page with no background, as white is in a browser.\n  home: { width: 860, height: 680, backgroundColor: '#ffffff' },";
    replace('main/windows/pages.ts', 'home: { width: 860, height: 680 },', behindPage);
    replace('renderer/env.d.ts', 'import type', "import 'vite/client';\nimport type");
    replace(
      'renderer/env.d.ts',
      '  interface ImportMetaEnv',
      `${STRICT_ENV}\n  interface ImportMetaEnv`,
    );
  }
  if (formatter) replace('.prettierrc.json', ' }', `, "plugins": ["${formatter}"] }`);
  // svelte-check does not infer the first. The second is for a component without lang="ts".
  const forComponents = '"moduleResolution": "bundler",\n    "allowJs": true,\n    "jsx":';
  if (checker) replace('renderer/tsconfig.json', '"jsx":', forComponents);
  if (trustedType)
    replace(
      'main/policy.ts',
      "// trustedTypes: ['my-policy'],",
      `trustedTypes: ['${trustedType}'],`,
    );
}

/**
 * The framework's packages, and a function that adds them to a lock file's.
 * @param {Map<string, Buffer>} template
 * @param {string} framework
 */
export function packagesOf(template, framework) {
  const { packages: own = [], checker } = KINDS[framework] ?? {};
  // The checkers of components do not run with the template's TypeScript 7, so 6 takes its place.
  const names = ['vite', ...own, ...(checker ? [checker, 'typescript'] : [])];
  /** @type {{ devDependencies: Record<string, string> }} */
  const { devDependencies } = JSON.parse(String(template.get(`${FOLDER}package.json`)));
  /** @type {{ packages: import('./lock.js').Packages }} */
  const { packages } = JSON.parse(String(template.get(LOCK) ?? '{ "packages": {} }'));
  return {
    versions: Object.fromEntries(names.map((name) => [name, devDependencies[name] ?? '*'])),
    /** @param {import('./lock.js').Packages} locked */
    addTo: (locked) => graft(without(locked, names), packages, names),
  };
}
