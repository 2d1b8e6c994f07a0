import type { Node } from 'oxc-parser';
import { isBundle } from '../../analysis/ast/bundles.ts';
import { isFallenBackOn, parentOf } from '../../analysis/ast/nodes.ts';
import { reachOf } from '../../analysis/ast/reach.ts';
import { usesOf } from '../../analysis/ast/scope.ts';
import type { Source } from '../../analysis/ast/source.ts';
import { electronExportsUsed, importsOf } from '../../analysis/loads/imports.ts';
import { has, lacksName } from '../../analysis/runtime/features.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import { type Diagnostic, diagnostic, WARNING } from '../../diagnostics/diagnostic.ts';
import type { Report, Environment } from './context.ts';
import type { Rule } from './rule.ts';

const ONLY_IN_PRELOAD = ['contextBridge', 'ipcRenderer', 'webFrame', 'webUtils'];
const IN_SANDBOX = [...ONLY_IN_PRELOAD, 'crashReporter', 'nativeImage', 'sharedTexture'];
const ELECTRON_EXPORTS: Partial<Record<Place, string[]>> = {
  'sandboxed preload': IN_SANDBOX,
  preload: [...IN_SANDBOX, 'shell', 'clipboard'],
  utility: ['net', 'systemPreferences', 'localAIHandler', 'LanguageModelUtility'],
};

export const electronExports: Rule = {
  finds: 'An export of `electron` that another process or a newer version has',
  caughtBy: ['build', 'checker'],
  dependsOnLaunch: true,
  checkElectronImport: checkExport,

  // In main, a lexer finds the names of a plain import, and any other import has the file parsed.
  trigger: ({ bundler }) => bundler !== undefined && /["'`]electron/,
  checkFile({ source, place, major, author, report }) {
    const isAbsent = (name: string): boolean => checkExport(name, { place, major }) !== undefined;
    for (const { name, node } of electronExportsUsed(source, importsOf(source), isAbsent)) {
      const found = checkExport(name, { place, major });
      if (!found) continue;
      // A named import fails as the module is linked. A property is only undefined, until it is used.
      if (/Specifier$/.test(node.parent?.type ?? '')) report(node, found);
      else if (author === 'team' && !isFallenBackOn(node))
        report(node, checkExport(name, { place, major: undefined }));
      else if (author === 'app') reportDereferences(source, node, found, report);
    }
  },
};

function checkExport(name: string, { place, major }: Environment): Diagnostic | undefined {
  if (lacksName(major, name)) return diagnostic('export-too-new', { name, major });
  const isOfPreload = ONLY_IN_PRELOAD.includes(name);
  const hasMoved = name === 'clipboard' && has(major, 'clipboard only in main');
  const exists =
    place === 'main'
      ? !isOfPreload
      : !hasMoved && (ELECTRON_EXPORTS[place]?.includes(name) ?? true);
  return exists ? undefined : diagnostic('export-of-other-process', { name, place, isOfPreload });
}

function reportDereferences(source: Source, node: Node, found: Diagnostic, report: Report): void {
  const uses = node.type === 'Identifier' ? usesOf(source, node.name, node) : [node];
  for (const use of uses) {
    const parent = parentOf(use);
    const isUsed =
      parent?.type === 'NewExpression'
        ? parent.callee === use
        : parent?.type === 'MemberExpression' && !parent.optional;
    const reach = isUsed && reachOf(source, use);
    if (reach === 'always') report(use, found);
    if (reach === 'called' && !isBundle(source)) report(use, { ...found, ...WARNING });
  }
}
