import { readdirSync, readFileSync } from 'node:fs';
import { hasChange } from '../lib/versions.js';

/** A folder in test/rules, and its rule.json. */
export interface Rule {
  id: string;
  title: string;
  /** Texts that the broken app prints, all of them. */
  symptom: string[];
  /** Texts that the fixed app prints, all of them. */
  success: string[];
  /**
   * Where both apps were seen to do what this record says, as in "33.2.1 and 41.1.0 on linux". What
   * it says of any other version comes from reading, and was not run.
   */
  observed: string;
  /** Its apps run in plain Node as well. */
  isAboutNode?: boolean;
  /** The broken app prints its symptom, and then gets no further. */
  hangs?: boolean;
  /** For a race: how often to run the broken app before giving up on its symptom. */
  tries?: number;
  /** The first release of each line in which the broken app works; later lines all have the change. */
  mendedIn?: string[];
  /** As `mendedIn`, for Node's versions, which an Electron line can take up in any release. */
  mendedInNode?: string[];
  /** The symptoms in other versions: `since` some releases, as in `mendedIn`, or `before` a major. */
  read?: { since?: string[]; before?: number; symptom: string[] }[];
}

export interface Versions {
  /** Undefined in plain Node. */
  electron?: string;
  node: string;
  platform: NodeJS.Platform;
}

export interface Expectation {
  /** Undefined if this version has the fix, so that the broken app should work. */
  symptom?: string[];
  basis: 'observed' | 'read';
}

export function readRules(): Rule[] {
  const folders = readdirSync('test/rules', { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  return folders.map(({ name: id }) => ({
    ...(JSON.parse(readFileSync(`test/rules/${id}/rule.json`, 'utf8')) as Rule),
    id,
  }));
}

export const appliesTo = ({ mendedIn }: Rule, version: string): boolean =>
  !hasChange(version, mendedIn);

function wasObservedOn({ observed }: Rule, electron: string, platform: NodeJS.Platform): boolean {
  const [versions = '', system] = observed.split(' on ');
  return system === platform && versions.split(/, | and /).includes(electron);
}

export function expectationFor(rule: Rule, { electron, node, platform }: Versions): Expectation {
  const basis = electron && wasObservedOn(rule, electron, platform) ? 'observed' : 'read';
  if (hasChange(node, rule.mendedInNode) || (electron && !appliesTo(rule, electron)))
    return { basis };
  const other = rule.read?.find(
    ({ since, before = 0 }) =>
      electron && (hasChange(electron, since) || parseInt(electron) < before),
  );
  return { symptom: other?.symptom ?? rule.symptom, basis };
}
