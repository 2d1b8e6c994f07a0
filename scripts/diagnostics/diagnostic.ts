// A problem, as plain data. It can be sent to another process, and only format.ts words it.
import type { BUILD_MESSAGES } from './build-messages.ts';
import { RULE_MESSAGES } from './rule-messages.ts';

export type RuleId = keyof typeof RULE_MESSAGES;

/** An error is certain: that code fails whenever it runs. */
export type Severity = 'error' | 'warning';

/** Lines and columns count from 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

/** A second place that a problem is about, such as where its worker is started. */
export interface Related {
  kind: 'await' | 'ready' | 'first-declaration' | 'other-call' | 'preload' | 'launch';
  at: Position;
}

export interface Details {
  severity: Severity;
  /** Missing until the place is known, and for a problem of the whole project. */
  at?: Pick<Position, 'file'> & Partial<Position>;
  related?: Related;
  /** The bundled package whose import this is. */
  through?: { name: string; file: string };
  /** The problem that has led to this one. */
  cause?: Diagnostic;
  /** The files from a sandboxed preload or a worker to the one that has the problem. */
  importChain?: string[];
  /** The built file, if `at` is in its source. */
  bundle?: string;
  /** The other problems that the same change would fix. */
  repeats?: Located[];
}

type ArgsOf<Words> = Words extends (args: infer Args) => unknown ? Args : never;
type KindsIn<Rule, Group> = {
  [Code in keyof Group]: { rule: Rule; code: Code; args: ArgsOf<Group[Code]> };
}[keyof Group];
type Kind =
  | { [Rule in RuleId]: KindsIn<Rule, (typeof RULE_MESSAGES)[Rule]> }[RuleId]
  | KindsIn<undefined, typeof BUILD_MESSAGES>;

export type Code = Kind['code'];

/** Its `code` decides the types of its `rule` and its `args`. */
export type Diagnostic = Kind & Details;
export type Located = Diagnostic & { at: Position };

const RULE_BY_CODE = new Map(
  Object.entries(RULE_MESSAGES).flatMap(([rule, group]) =>
    Object.keys(group).map((code) => [code, rule]),
  ),
);

export const diagnostic = <Of extends Code>(
  code: Of,
  args: Extract<Kind, { code: Of }>['args'],
  details: Partial<Details> = {},
): Diagnostic =>
  ({ rule: RULE_BY_CODE.get(code), code, args, severity: 'error', ...details }) as Diagnostic;

export const WARNING = { severity: 'warning' } as const;

export const errorIf = (isCertain: boolean | undefined): Pick<Details, 'severity'> => ({
  severity: isCertain ? 'error' : 'warning',
});

export const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

/** The same for two diagnostics that say the same, wherever they are. */
export const contentOf = ({ code, args }: Diagnostic): string => code + JSON.stringify(args);

/** The specifier of the import or the URL that a problem is about, if it is about one. */
export const specifierOf = ({ args }: Diagnostic): string | undefined =>
  (args as { specifier?: string }).specifier;

/** Each once. Of a problem that is found both as a warning and as an error, the error stays. */
export function distinct<One extends Diagnostic>(diagnostics: One[]): One[] {
  const found = new Map<string, One>();
  for (const one of diagnostics) {
    const key = [one.at?.file, one.at?.line, one.at?.column, contentOf(one)].join();
    if (found.get(key)?.severity !== 'error') found.set(key, one);
  }
  return [...found.values()];
}
