// Calls a hook of every rule. No driver knows a rule by its name.
import type { Import } from '../../analysis/loads/imports.ts';
import { missingNames } from '../../analysis/loads/missing-names.ts';
import { type Format, moduleSyntaxIn } from '../../analysis/loads/module-syntax.ts';
import type { ModuleFiles } from '../../analysis/resolve/exports.ts';
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { memoize } from '../../lib/memoize.ts';
import type { Context, FormatContext } from '../rules/context.ts';
import { RULES } from '../rules/index.ts';
import type { Rule } from '../rules/rule.ts';

export const ALL_RULES = Object.values(RULES);

type Question = {
  [Name in keyof Rule]-?: Rule[Name] extends Answers | undefined ? Name : never;
}[keyof Rule];
type Answers = (...args: never) => Diagnostic | undefined;

const hooksNamed = memoize((name: Question) =>
  ALL_RULES.flatMap((rule): Answers[] => (rule[name] ? [rule[name]] : [])),
);

/** For a hook that gives one answer: that of the first rule that objects. */
export function askRules<Name extends Question>(
  name: Name,
  ...args: Parameters<NonNullable<Rule[Name]>>
): Diagnostic | undefined {
  for (const hook of hooksNamed(name)) {
    const found = hook(...(args as never));
    if (found) return found;
  }
  return undefined;
}

export function checkNames(
  { source, report }: Pick<Context, 'source' | 'report'>,
  imported: Import,
  file: string,
  files: ModuleFiles,
): void {
  for (const missing of missingNames(source, imported, file, files))
    report(missing.node, askRules('checkMissingName', missing));
}

/** Returns how the file is loaded, or undefined if it fails to load. */
export function checkFormat(
  context: Context,
  declared: FormatContext['declared'],
  isPreload: boolean,
): Format | undefined {
  const file = { ...context, declared, isPreload, moduleSyntax: moduleSyntaxIn(context.source) };
  if (ALL_RULES.some((rule) => rule.checkFormat?.(file))) return undefined;
  const isModule = declared === 'module' || file.moduleSyntax;
  return isModule && context.place !== 'sandboxed preload' ? 'module' : 'commonjs';
}

/** For a team's source that a bundler is given. The bundler gives CommonJS its `module` and `exports`. */
export function checkBundledSource(context: Context): void {
  const file = { ...context, format: 'module', provided: new Set(['module', 'exports']) } as const;
  for (const rule of ALL_RULES) rule.checkFile?.(file);
}
