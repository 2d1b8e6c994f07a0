// The whole new project, in memory, before anything is written.
import { rewriteManifest } from './manifest.js';

const TEMPLATE_ONLY =
  /^(create|test\/(template|tooling))\/|^test\/unit\/(?!database)|^docs\/(alternatives|checker|from-commonjs)\.md/;
const SAMPLE =
  /^(main|preload|renderer|shared)\/(tasks|loaders)\b|^test\/(sample\/|rules\/|helpers\/desktop)|^scripts\/(rules|bench|screenshot)\b|^docs\/(csv\.md|performance\.md|screenshot\.png)/;
const TEXT = /\.(ts|js|jsonc?|ya?ml|md|html)$|^\.ci\/run$/;

/**
 * @param {Map<string, Buffer>} template
 * @param {import('./identity.js').Identity} identity
 * @param {boolean} isBare
 */
export function planProject(template, identity, isBare) {
  // A line that ends in the comment "template" or "sample" ties that part in, and goes with it.
  const marked = new RegExp(`^.* (//|#|<!--) (template${isBare ? '|sample' : ''})( -->)?\\n`, 'gm');
  /** @type {Map<string, Buffer | string>} */
  const project = new Map();
  for (const [path, content] of template) {
    if (TEMPLATE_ONLY.test(path) || (isBare && SAMPLE.test(path))) continue;
    project.set(
      path,
      TEXT.test(path)
        ? content
            .toString()
            .replace(marked, '')
            .replace(/\n{3,}/g, '\n\n')
            .replace(/\n+$/, '\n')
        : content,
    );
  }
  for (const [path, content] of isBare ? template : []) {
    if (path.startsWith('create/bare/')) project.set(path.slice('create/bare/'.length), content);
  }

  /** @type {(path: string, pattern: RegExp, value: string) => void} */
  const put = (path, pattern, value) =>
    void project.set(
      path,
      String(project.get(path)).replace(pattern, () => value),
    );
  const asEntities = identity.productName.replace(
    /[!-&(-+/:-@[-`{-~]/g,
    (symbol) => `&#${symbol.charCodeAt(0)};`,
  );
  project.set('README.md', String(template.get('create/project-readme.md')));
  put('.gitignore', /^\/create\/.*\n/m, '');
  put('README.md', /Product name/, asEntities);
  put('renderer/home/index.html', /(?<=<title>).*(?=<\/title>)/, asEntities);
  put('electron-builder.yml', /(?<=^appId: ).*/m, identity.appId);
  put('electron-builder.yml', /(?<=executableName: ).*/g, `'${identity.name}'`);
  const [manifest, lock] = rewriteManifest(
    String(project.get('package.json')),
    String(project.get('package-lock.json') ?? '{ "packages": {} }'),
    identity,
    isBare,
  );
  if (project.has('package-lock.json')) project.set('package-lock.json', lock);
  return project.set('package.json', manifest);
}
