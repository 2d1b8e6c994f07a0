// The team's lists and functions, and how each is found in a file that the team has reshaped.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Node } from 'oxc-parser';
import {
  callsOf,
  closest,
  contains,
  functionAround,
  isFunction,
  propertyOf,
  stringOf,
} from '../../analysis/ast/nodes.ts';
import type { Source } from '../../analysis/ast/source.ts';
import { tagsOf } from '../../analysis/project/html.ts';
import { isFile, withoutExtension } from '../../lib/paths.ts';
import { PAGES_LIST, SHELL_FILES } from '../../lib/shell.ts';
import { DATABASE_QUERIES, WEB_HANDLERS_FILE } from '../../lib/web.ts';
import { functionNamed, type FunctionNode, type Hook } from './functions.ts';
import type { List } from './lists.ts';
import { definitionOf, itemsOf, valueOf } from './syntax.ts';

const constant = (file: string, name: string): List => ({
  file,
  name: `\`${name}\``,
  find: (source) => valueOf(source, definitionOf(source, name)),
});

/** Undefined if the function returns in several places. */
function resultOf(source: Source, found: FunctionNode): Node | undefined {
  if (found.body.type !== 'BlockStatement') return valueOf(source, found.body);
  const returns = source.all('ReturnStatement').filter((node) => functionAround(node) === found);
  return returns.length === 1 ? valueOf(source, returns[0]?.argument, found.body) : undefined;
}

const returnedList = (hook: Hook): List => ({
  file: hook.file,
  name: `what ${hook.name} returns`,
  hook,
  find: (source) => resultOf(source, functionNamed(source, hook.name)),
});

export const jsonFile = (file: string): List => ({
  file,
  find: ({
    program: {
      body: [first],
    },
  }) => (first?.type === 'ExpressionStatement' ? first.expression : undefined),
});

export const CONTRACT = constant(SHELL_FILES.contract, 'contract');
export const POLICY = constant(SHELL_FILES.policy, 'policy');
export const PAGES = constant(PAGES_LIST, 'pages');
export const SETTINGS = constant('main/settings-schema.ts', 'settingsSchema');
export const QUERIES = constant(DATABASE_QUERIES, 'queries');
export const MIGRATIONS = constant('main/database/migrations.ts', 'migrations');
export const KNIP: List = { ...jsonFile('knip.jsonc'), isOptional: true };
export const OXLINT: List = { ...jsonFile('.oxlintrc.json'), isOptional: true };

export const ON_START: Hook = { file: 'main/hooks.ts', name: 'onStart', parameters: ['shell'] };
export const ON_OPEN: Hook = {
  file: 'main/hooks.ts',
  name: 'onOpen',
  parameters: ['opened', 'shell'],
};
export const HANDLERS = returnedList({
  file: SHELL_FILES.createHandlers,
  name: 'createHandlers',
  parameters: ['shell'],
});
export const WEB_HANDLERS = returnedList({
  file: WEB_HANDLERS_FILE,
  name: 'createHandlers',
  parameters: ['shell'],
});
export const SERVICES = returnedList({
  file: 'main/services.ts',
  name: 'startServices',
  parameters: [],
});

const INSTALL_MENU: Hook = { file: 'main/menu.ts', name: 'installMenu', parameters: ['shell'] };
const VIEW_ROLES = /^(togglefullscreen|zoomIn|zoomOut|resetZoom|reload)$/i;

const viewItemsIn = (menu: Node): number =>
  menu.type === 'ArrayExpression'
    ? itemsOf(menu).filter((item) => VIEW_ROLES.test(stringOf(propertyOf(item, 'role')) ?? ''))
        .length
    : 0;

/** As a menu for developers is. */
const isConditional = (node: Node): boolean =>
  Boolean(
    closest(node, ({ type }) =>
      /^(ConditionalExpression|LogicalExpression|IfStatement)$/.test(type),
    ),
  );

/** Known by its items, since its label may be translated. With no such menu, it is the menu bar itself. */
export const VIEW_MENU: List = {
  file: INSTALL_MENU.file,
  name: 'the View menu',
  hook: INSTALL_MENU,
  find(source) {
    const { body } = functionNamed(source, INSTALL_MENU.name);
    const [view] = source
      .all('Property')
      .map(({ value }) => value)
      .filter((menu) => contains(body, menu) && viewItemsIn(menu) > 0 && !isConditional(menu))
      .sort((a, b) => viewItemsIn(b) - viewItemsIn(a));
    const building = callsOf(source, 'buildFromTemplate').findLast((call) => contains(body, call));
    const menuBar = valueOf(source, building?.arguments[0], body);
    return view ?? (menuBar && contains(body, menuBar) ? menuBar : undefined);
  },
};

/** A configuration file's default export, past `defineConfig` and a function that returns it. */
export const settingsIn = (file: string): List => ({
  file,
  name: 'the configuration',
  find(source) {
    const exported = valueOf(source, source.all('ExportDefaultDeclaration')[0]?.declaration);
    const given =
      exported?.type === 'CallExpression' ? valueOf(source, exported.arguments[0]) : exported;
    return given && isFunction(given) ? resultOf(source, given as FunctionNode) : given;
  },
});

/** The script that the home page starts with. */
export function homeEntry(): string {
  const page = 'renderer/home/index.html';
  const scripts = tagsOf(isFile(page) ? readFileSync(page, 'utf8') : '', 'script');
  const src =
    scripts.find(({ attributes }) => attributes.type === 'module')?.attributes.src ?? 'index.ts';
  const named = posix.join(src.startsWith('/') ? 'renderer' : 'renderer/home', src);
  const others = ['ts', 'tsx', 'js', 'jsx'].map(
    (extension) => `${withoutExtension(named)}.${extension}`,
  );
  return [named, ...others].find(isFile) ?? named;
}
