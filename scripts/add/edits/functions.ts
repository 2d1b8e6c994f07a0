// Adds a statement to a function of the team's, and finds what that function calls its parameters.
import type { Node } from 'oxc-parser';
import { isFunction } from '../../analysis/ast/nodes.ts';
import type { NodeOf, Source } from '../../analysis/ast/source.ts';
import { type Edit, Obstacle } from './edit.ts';
import { importsOf, insertAfterImport, withImport } from './imports.ts';
import {
  changeCode,
  definitionOf,
  indentAt,
  indentStep,
  inStyleOf,
  isSameCode,
  parse,
  splice,
  textOf,
  usesName,
  valueOf,
} from './syntax.ts';

export type FunctionNode = NodeOf<'ArrowFunctionExpression'>;

/** What the shell hands to the team's functions, by the names that our lines use. */
const PARAMETERS = {
  shell: { type: 'Shell', from: 'main/shell.ts' },
  opened: { type: 'Opened', from: 'main/startup/opened.ts' },
};

export interface Hook {
  file: string;
  name: string;
  parameters: (keyof typeof PARAMETERS)[];
}

export function functionNamed(source: Source, name: string): FunctionNode {
  const found = valueOf(source, definitionOf(source, name));
  if (found && isFunction(found)) return found as FunctionNode;
  throw new Obstacle(`has no function named ${name}`);
}

/** As its first, since a later one may never be reached. */
export const addStatement = (hook: Hook, code: string): Edit => ({
  file: hook.file,
  where: `at the start of ${hook.name}`,
  lines: code,
  apply: (text) =>
    changeCode(hook.file, text, (original) => {
      const [source, line] = inScopeOf(original, hook, code);
      const found = functionNamed(source, hook.name);
      return hasStatement(source, found.body, line) ? text : prepend(source, found, line);
    }),
});

/** To a module that has an import. */
export const addTopLevelStatement = (file: string, code: string): Edit => ({
  file,
  where: 'below the imports',
  lines: code,
  apply: (text) =>
    changeCode(file, text, (source) =>
      hasStatement(source, source.program, code)
        ? text
        : insertAfterImport(source, importsOf(source).at(-1), `\n${code}`),
    ),
});

const hasStatement = (source: Source, block: Node, code: string): boolean =>
  (block.type === 'BlockStatement' || block.type === 'Program') &&
  block.body.some((statement) => isSameCode(textOf(source, statement), code));

function prepend(
  source: Source,
  { body, start, end, params, returnType }: FunctionNode,
  code: string,
): string {
  const { text } = source;
  const outer = indentAt(text, start);
  const inner = `\n${outer}${indentStep(text)}`;
  const line = inner + inStyleOf(source, code);
  if (body.type === 'BlockStatement') {
    const isOnOneLine = !textOf(source, body).includes('\n');
    const comment = /^[ \t]*\/\/[^\r\n]*/.exec(text.slice(body.start + 1))?.[0] ?? '';
    const offset = body.start + 1 + comment.length;
    return splice(text, offset, offset, isOnOneLine ? `${line}\n${outer}` : line);
  }
  // An arrow function with no block gets one.
  const afterArrow = text.indexOf('=>', (returnType ?? params.at(-1))?.end ?? start) + '=>'.length;
  const value = text.slice(afterArrow, end).trimStart();
  const returned = inStyleOf(
    source,
    value.startsWith('/') ? `return (${value});` : `return ${value};`,
  );
  return splice(text, afterArrow, end, ` {${line}${inner}${returned}\n${outer}}`);
}

/** The code with the team's names for the parameters that it uses, and the file in which each has one. */
export function inScopeOf(
  original: Source,
  { name, parameters }: Hook,
  code: string,
): [Source, string] {
  let source = original;
  let line = code;
  const patternOf = (parameter: string): RegExp => new RegExp(`\\b${parameter}\\b`, 'g');
  const needed = parameters.findLastIndex((parameter) => patternOf(parameter).test(code)) + 1;
  for (const [index, parameter] of parameters.slice(0, needed).entries()) {
    source = parse(source.path, withNamedParameter(source, name, index, parameter));
    const { name: own } = functionNamed(source, name).params[index] as NodeOf<'Identifier'>;
    line = line.replace(patternOf(parameter), () => own);
  }
  return [source, line];
}

/** The team may have dropped a parameter, or destructured it. */
function withNamedParameter(
  source: Source,
  name: string,
  index: number,
  usual: keyof typeof PARAMETERS,
): string {
  const found = functionNamed(source, name);
  const parameter = found.params[index];
  if (parameter?.type === 'Identifier') return source.text;
  // It may use Electron's `shell`.
  const free = usesName(source, usual, found) ? `app${PARAMETERS[usual].type}` : usual;

  if (parameter?.type === 'ObjectPattern') {
    const end = parameter.typeAnnotation?.start ?? parameter.end;
    const pattern = source.text.slice(parameter.start, end).trimEnd();
    return splice(
      prepend(source, found, `const ${pattern} = ${free};`),
      parameter.start,
      end,
      free,
    );
  }
  const open = source.text.indexOf('(', found.start);
  if (parameter || open > found.body.start || open < 0)
    throw new Obstacle(`has no parameter of ${name} that can be taken for \`${usual}\``);
  const { type, from } = PARAMETERS[usual];
  const offset = found.params.at(-1)?.end ?? open + 1;
  const text = splice(source.text, offset, offset, `${index > 0 ? ', ' : ''}${free}: ${type}`);
  return withImport(parse(source.path, text), { from, name: type, kind: 'type' });
}
