// All that adding features does, in memory, before anything is written.
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { isFile, pathFrom } from '../lib/paths.ts';
import { filesIn } from '../lib/project.ts';
import { createDraft, type Draft, normalized } from './draft.ts';
import { type Edit, Obstacle } from './edits/edit.ts';
import type { Feature } from './features/feature.ts';
import { featureNamed } from './features/index.ts';
import {
  FEATURES_FOLDER,
  MANIFEST,
  missingPackages,
  type Package,
  parseManifest,
  withFeature,
  withPackages,
} from './edits/manifest.ts';

/** A feature's file, and where it would go. */
interface Copy {
  source: string;
  path: string;
}

export interface Plan {
  draft: Draft;
  /** With those that they need. */
  added: string[];
  packages: Package[];
  copies: Copy[];
  edits: Edit[];
  /** Sentences. The draft has all but what they keep from being done. */
  obstacles: string[];
  /** The files that an obstacle lies in. They stay as they are. */
  blocked: Set<string>;
  notes: string[];
}

/** A project with the tooling's package has these test helpers only there. */
const PACKED_HELPER = /(?<=from ')\.\.\/helpers\/(page-module|database-worker|web)\.ts(?=')/g;
const RELATIVE_PATH = /(?<=^(?:import|\}).* from '|new URL\(')\.[^']+/gm;

export function planFeatures(names: string[]): Plan {
  const plan: Plan = {
    draft: createDraft(),
    added: [],
    packages: [],
    copies: [],
    edits: [],
    obstacles: [],
    blocked: new Set(),
    notes: [],
  };
  for (const name of new Set(names)) {
    if (hasFeature(name)) plan.notes.push(`The project has ${name} already.`);
    else planFeature(plan, name);
  }
  checkImports(plan);
  return plan;
}

export function hasFeature(name: string): boolean {
  const { addedFeatures = [] } = parseManifest(createDraft().read(MANIFEST));
  return addedFeatures.includes(name) || Boolean(featureNamed(name).isBuiltIn);
}

function planFeature(plan: Plan, name: string): void {
  if (plan.added.includes(name)) return;
  const feature = featureNamed(name, plan.added);
  for (const needed of feature.needs ?? []) {
    if (hasFeature(needed) || plan.added.includes(needed)) continue;
    plan.notes.push(`${name} needs ${needed}, which comes with it.`);
    planFeature(plan, needed);
  }
  plan.added.push(name);
  if (feature.obstacle) plan.obstacles.push(feature.obstacle);
  if (feature.note) plan.notes.push(feature.note);
  copyFiles(plan, name, feature);
  applyEdits(plan, feature.edits);

  const manifest = plan.draft.read(MANIFEST) ?? '';
  const packages = missingPackages(feature, manifest);
  plan.packages.push(...packages);
  plan.draft.write(MANIFEST, withFeature(withPackages(manifest, packages), name));
}

function copyFiles(plan: Plan, name: string, { leaveOut = [], replace = {} }: Feature): void {
  const folder = join(FEATURES_FOLDER, name);
  for (const source of filesIn(folder)) {
    // Under its own name, the linter would use that tsconfig where it lies in the template.
    const path = pathFrom(folder, source).replace(/(?<=tsconfig\.json)\.txt$/, '');
    if (leaveOut.includes(path)) continue;
    plan.copies.push({ source, path });
    const taken = pathInTheWay(path);
    if (taken) {
      block(plan, path, `${taken} exists already.`);
      continue;
    }
    let text = normalized(readFileSync(source, 'utf8'));
    for (const [from, to] of Object.entries(replace)) text = text.replaceAll(from, () => to);
    plan.draft.write(path, text.replace(PACKED_HELPER, helperSpecifier));
  }
}

/** The path itself, a broken link included, or a file where one of its folders would be. */
function pathInTheWay(path: string): string | undefined {
  for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder))
    if (isFile(folder)) return folder;
  return lstatSync(path, { throwIfNoEntry: false }) && path;
}

const helperSpecifier = (specifier: string, helper: string): string =>
  existsSync(`test/helpers/${helper}.ts`) ? specifier : `electron-esm-tools/test/${helper}`;

/** A file gets all of its edits, or none. */
export function applyEdits(
  plan: Pick<Plan, 'draft' | 'edits' | 'obstacles' | 'blocked'>,
  edits: Edit[],
): void {
  const wanted = edits.filter(({ file, isOptional }) => !isOptional || isFile(file));
  plan.edits.push(...wanted);
  for (const file of new Set(wanted.map((edit) => edit.file))) {
    const ofFile = wanted.filter((edit) => edit.file === file);
    try {
      const text = plan.draft.read(file);
      if (text === undefined) throw new Obstacle('is missing');
      plan.draft.write(
        file,
        ofFile.reduce((current, edit) => edit.apply(current), text),
      );
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      block(plan, file, `${file} ${error.message}.`);
    }
  }
}

function block(plan: Pick<Plan, 'obstacles' | 'blocked'>, file: string, reason: string): void {
  plan.blocked.add(file);
  if (!plan.obstacles.includes(reason)) plan.obstacles.push(reason);
}

/** The team may have moved or deleted a file that a feature builds on. */
function checkImports(plan: Plan): void {
  for (const { path } of plan.copies.filter((copy) => !plan.blocked.has(copy.path)))
    for (const specifier of plan.draft.read(path)?.match(RELATIVE_PATH) ?? []) {
      const target = posix.join(posix.dirname(path), specifier);
      if (!existsSync(target) && plan.draft.read(target) === undefined)
        plan.obstacles.push(`${target} is missing, and ${path} needs it.`);
    }
}
