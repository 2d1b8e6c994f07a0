import { reachOf } from '../../analysis/ast/reach.ts';
import { hasNode } from '../../analysis/runtime/places.ts';
import { diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const dynamicRequire: Rule = {
  finds: 'Bundled CommonJS that calls `require` in a module',
  caughtBy: ['build', 'checker'],
  settingOf: ({ code }) => code,
  causeOf: ({ bundle, at }) => bundle ?? at.file,

  checkMissingRequire({ source, author, report }, { isShim, node, target }) {
    const reach = reachOf(source, node);
    if (!isShim || reach === 'caught' || reach === 'conditional') return;
    const argument = source.text.slice(target.start, target.end).slice(0, 60);
    report(
      node,
      diagnostic(
        'require-shim',
        { argument, isOurBuild: author === 'team' },
        errorIf(reach === 'always'),
      ),
    );
  },

  checkPackageFile({ name, file, place, imports }) {
    const required = imports.find(
      ({ external, kind, path }) => external && kind === 'require-call' && !path.startsWith('<'),
    );
    return required && hasNode(place)
      ? diagnostic('package-calls-require', { name, file, required: required.path })
      : undefined;
  },
};
