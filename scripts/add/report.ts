// All that `npm run add` prints.
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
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

/** Call it before the draft is written, since it compares that with the disk. */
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
    `Added ${namesOf(plan)}. The files are yours to change.`,
  ]);
}

export function describeRefusal(
  plan: Plan,
  reasons: string[],
  flag: '--by-hand' | '--no-install',
): string {
  const rest =
    flag === '--by-hand' ? 'all that it can, and leaves you the rest' : 'all but the install';
  return paragraphs([
    `Cannot add ${namesOf(plan)}, so nothing was changed.\n${indented(reasons.join('\n'))}`,
    'These are the steps by hand.',
    describeSteps(plan.copies, plan.edits),
    describeInstall(plan.packages),
    `With ${flag}, this command does ${rest}:\n${indented(`npm run add -- ${plan.added.join(' ')} ${flag}`)}`,
  ]);
}

export function describeByHand({ obstacles, blocked, copies, edits }: Plan): string {
  return paragraphs([
    `This is left for you to do, because\n${indented(obstacles.join('\n'))}`,
    describeSteps(
      copies.filter(({ path }) => blocked.has(path)),
      edits.filter(({ file }) => blocked.has(file)),
    ),
  ]);
}

export function describeSteps(copies: Plan['copies'], edits: Edit[]): string {
  const folderOf = ({ source, path }: Plan['copies'][number]): string =>
    projectPath(source.slice(0, -path.length));
  const copying = [...new Set(copies.map(folderOf))].map((folder) => {
    const paths = copies.filter((copy) => folderOf(copy) === folder).map(({ path }) => path);
    return `From ${folder}, copy:\n${indented(paths.join('\n'))}`;
  });
  const editing = edits.map(({ file, where, lines }) => `${file}, ${where}:\n${indented(lines)}`);
  return [...copying, ...editing].join('\n');
}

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
