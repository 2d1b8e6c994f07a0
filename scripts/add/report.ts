// All that `npm run add` prints.
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { addTo } from '../lib/graph.ts';
import { projectPath } from '../lib/paths.ts';
import type { Edit } from './edits/edit.ts';
import { FEATURE_NAMES } from './features/index.ts';
import type { Package } from './edits/manifest.ts';
import { describeFeature, MANUAL } from './manual.ts';
import { hasFeature, type Plan } from './plan.ts';

const indented = (text: string): string => text.replace(/^(?=.)/gm, '    ');
const paragraphs = (parts: string[]): string => parts.filter(Boolean).join('\n\n');
const namesOf = ({ added }: Plan): string => new Intl.ListFormat('en').format(added);

export function listFeatures(): string {
  const lines = FEATURE_NAMES.map(
    (name) =>
      `${name.padEnd(17)}${hasFeature(name) ? '(added) ' : ''}${describeFeature(name).summary}`,
  );
  return paragraphs([
    'Usage: npm run add -- <name>… [--dry-run]',
    lines.join('\n'),
    `See ${MANUAL}.`,
  ]);
}

export function describeDiff(plan: Plan): string {
  const patches = plan.draft.changes().map(({ path, before, after }) =>
    createTwoFilesPatch(
      before === undefined ? '/dev/null' : `a/${path}`,
      `b/${path}`,
      before ?? '',
      after,
      undefined,
      undefined,
      {
        context: 3,
        headerOptions: FILE_HEADERS_ONLY,
      },
    ),
  );
  return `${patches.join('')}\nThis was a dry run. Nothing was written or installed.`;
}

export function describeAdded(plan: Plan): string {
  const files = plan.draft
    .changes()
    .map(({ path, before }) => `${before === undefined ? 'added ' : 'edited'}  ${path}`)
    .sort();
  const uses = plan.added.map(
    (name) =>
      `To use ${name} (more in ${MANUAL}#${name}):\n\n${indented(describeFeature(name).usage)}`,
  );
  return paragraphs([
    files.join('\n'),
    ...uses,
    plan.packages.length > 0 ? 'package.json has new packages, which are not installed yet.' : '',
    `Added ${namesOf(plan)}. The files are yours to change.`,
  ]);
}

export function describeRefusal(
  plan: Plan,
  reasons: string[],
  flag: '--by-hand' | '--no-install',
): string {
  const rest =
    flag === '--by-hand'
      ? 'writes the new files and each line that it can'
      : 'does all but the install';
  return paragraphs([
    `Cannot add ${namesOf(plan)}, so nothing was changed.\n${indented(reasons.join('\n'))}`,
    'These are the lines to add by hand.',
    describeEdits(plan.edits),
    describeMerges(plan),
    describeInstall(plan.packages),
    `With ${flag}, the command ${rest}:\n${indented(`npm run add -- ${plan.added.join(' ')} ${flag}`)}`,
  ]);
}

export function describeByHand(plan: Plan): string {
  return paragraphs([
    `This is left for you to do, because\n${indented(plan.obstacles.join('\n'))}`,
    describeEdits(plan.edits.filter(({ file }) => plan.blocked.has(file))),
    describeMerges(plan),
  ]);
}

export function describeEdits(edits: Edit[]): string {
  const byPlace = new Map<string, string[]>();
  for (const { file, where, lines } of edits.toSorted((a, b) => a.file.localeCompare(b.file, 'en')))
    addTo(byPlace, `${file}, ${where}:`, indented(lines));
  return [...byPlace].flatMap(([place, lines]) => [place, ...new Set(lines)]).join('\n');
}

const describeMerges = ({ copies, blocked }: Plan): string =>
  copies
    .filter(({ path }) => blocked.has(path))
    .map(
      ({ source, path }) => `Rename your ${path} first, or merge ${projectPath(source)} into it.`,
    )
    .join('\n');

function describeInstall(packages: Package[]): string {
  const flags = { dependencies: '--save-prod', devDependencies: '--save-dev' };
  const commands = Object.entries(flags).flatMap(([field, flag]) => {
    const names = packages
      .filter((one) => one.field === field)
      .map((one) => `${one.name}@${one.version}`);
    return names.length > 0 ? `npm install ${flag} ${names.join(' ')}` : [];
  });
  return commands.length > 0 ? `Install:\n${indented(commands.join('\n'))}` : '';
}
