// Finds electron-builder's settings where it would.
import { join } from 'node:path';
import type { Disk } from '../../analysis/resolve/disk.ts';
import type { PackageJson } from '../../analysis/resolve/node-resolver.ts';
import { asRecord, COMPUTED, mayChangeItself, readConfig } from './config-file.ts';
import { packagesListedIn } from './electron-version.ts';

export type Config = Record<string, unknown>;

export interface BuilderConfig {
  file: string;
  config: Config;
  /** Code that changes them, or a choice between several files, may make the settings other than they were read. */
  isSure: boolean;
}

const NAMES = ['yml', 'yaml', 'json', 'json5', 'toml', 'js', 'cjs', 'ts'].map(
  (extension) => `electron-builder.${extension}`,
);
const LIKELY = /^electron-builder\.[\w.-]*(ya?ml|json5?|[cm]?[jt]s)$/;
const UNREAD = { [COMPUTED]: COMPUTED };
/** What it assumes of a project that has react-scripts. */
const CREATE_REACT_APP = {
  directories: { buildResources: 'assets' },
  files: ['build/**/*'],
  extraMetadata: { main: 'build/electron.js' },
};
const MAX_PARENTS = 8;

export function findBuilderConfig(
  project: string,
  manifest: PackageJson,
  disk: Disk,
): BuilderConfig | undefined {
  const exists = (name: string): boolean => disk.kindOf(join(project, name)) === 'file';
  const commands = Object.values(asRecord(manifest.scripts) ?? {})
    .flatMap((script) => String(script).split(/&&|;/))
    .filter((command) => /\belectron-builder\s/.test(command));
  const optionsIn = (pattern: RegExp): string[] => [
    ...new Set(commands.flatMap((command) => pattern.exec(command)?.[1] ?? [])),
  ];
  const named = optionsIn(/\s(?:-c|--config)[ =]["']?([^\s"']+)/).filter(exists);
  const usual = asRecord(manifest.build) ? 'package.json' : NAMES.find(exists);
  const isUsualUsed = commands.some(
    (command) => !/install-app-deps|\s(-c|--config)[ =]/.test(command),
  );
  const files = [
    ...new Set([...(usual && (isUsualUsed || named.length === 0) ? [usual] : []), ...named]),
  ];
  // A workflow or a script may pass one that no command here names.
  const [unnamed, another] = (disk.list?.(project) ?? []).filter((name) => LIKELY.test(name));
  const likely = another ? undefined : unnamed;
  const [file = commands.length > 0 ? 'package.json' : likely] = files;
  if (!file) return undefined;

  let isSure = files.length === 1;
  function read(name: string, depth: number): Config {
    if (name === 'react-cra') return CREATE_REACT_APP;
    const own =
      name === 'package.json'
        ? (asRecord(manifest.build) ?? {})
        : exists(name) && depth < MAX_PARENTS && readConfig(join(project, name), disk);
    if (!own) return UNREAD;
    isSure &&= !mayChangeItself(join(project, name), disk);
    const preset =
      depth === 0 && own.extends === undefined && 'react-scripts' in packagesListedIn(manifest)
        ? 'react-cra'
        : [];
    const parents = [own.extends ?? preset].flat().filter((one) => typeof one === 'string');
    return [...parents.map((parent) => read(parent.replace(/^file:/, ''), depth + 1)), own].reduce(
      merged,
    );
  }
  const [main] = optionsIn(/\s--?(?:c|config|em)(?:\.extraMetadata)?\.main=["']?([^\s"']+)/);
  const config = merged(read(file, 0), main ? { extraMetadata: { main } } : {});
  return { file, config, isSure };
}

/** Lists are joined, as electron-builder joins them. */
function merged(base: Config, over: Config): Config {
  const entries = Object.entries(over).map(([key, value]) => {
    const [before, after] = [asRecord(base[key]), asRecord(value)];
    if (before && after) return [key, merged(before, after)];
    return [
      key,
      Array.isArray(base[key]) && Array.isArray(value) ? [...base[key], ...value] : value,
    ];
  });
  return { ...base, ...Object.fromEntries(entries) };
}
