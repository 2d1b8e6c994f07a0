import { run } from '../../scripts/lib/processes.ts';

export const git = (cwd, ...args) =>
  run(
    'git',
    [
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.test',
      '-c',
      'commit.gpgsign=false',
      '-c',
      'core.autocrlf=false',
      ...args,
    ],
    { cwd },
  );

export function commit(folder) {
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-qm', 'Work', '--allow-empty'],
  ])
    git(folder, ...args);
}
