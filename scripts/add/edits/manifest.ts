// What a feature changes in package.json.
import { readManifest } from '../../lib/project.ts';
import { toolingPath } from '../../lib/own.ts';
import { type Edit, Obstacle } from './edit.ts';

export const MANIFEST = 'package.json';
export const FEATURES_FOLDER = toolingPath('../features');

type Names = Record<string, string>;

interface Manifest {
  scripts?: Names;
  dependencies?: Names;
  devDependencies?: Names;
  /** The features that this command has added. */
  addedFeatures?: string[];
}

export interface Package {
  name: string;
  version: string;
  field: 'dependencies' | 'devDependencies';
}

export function parseManifest(text = ''): Manifest {
  return JSON.parse(text) as Manifest;
}

/** As npm does it, with the file's own indentation. */
function changeManifest(text: string, change: (manifest: Manifest) => void): string {
  const manifest = parseManifest(text);
  change(manifest);
  return `${JSON.stringify(manifest, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`;
}

export const versionOf = (name: string): string =>
  readManifest(FEATURES_FOLDER).devDependencies?.[name] ?? 'latest';

/** One that the team has already keeps its version. */
export function missingPackages(
  wanted: Partial<Record<Package['field'], string[]>>,
  text: string,
): Package[] {
  const { dependencies, devDependencies } = parseManifest(text);
  return (['dependencies', 'devDependencies'] as const).flatMap((field) =>
    (wanted[field] ?? [])
      .filter(
        (name) => !dependencies?.[name] && (field === 'dependencies' || !devDependencies?.[name]),
      )
      .map((name) => ({ name, field, version: devDependencies?.[name] ?? versionOf(name) })),
  );
}

export const withPackages = (text: string, packages: Package[]): string =>
  changeManifest(text, (manifest) => {
    for (const { name, version, field } of packages) {
      delete manifest.devDependencies?.[name];
      const entries = Object.entries({ ...manifest[field], [name]: version });
      manifest[field] = Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b, 'en')));
    }
  });

export const withFeature = (text: string, name: string): string =>
  changeManifest(text, (manifest) => {
    manifest.addedFeatures = [...(manifest.addedFeatures ?? []), name].sort();
  });

export const addScript = (name: string, command: string): Edit => ({
  file: MANIFEST,
  where: 'in "scripts"',
  lines: `"${name}": "${command}",`,
  apply: (text) =>
    changeManifest(text, (manifest) => {
      if ((manifest.scripts?.[name] ?? command) !== command)
        throw new Obstacle(`has another script named "${name}"`);
      manifest.scripts = { ...manifest.scripts, [name]: command };
    }),
});
