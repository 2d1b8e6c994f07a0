import type { Shell } from '../shell.ts';

export interface JobRequest {
  argv: string[];
  cwd: string;
}

/** Work that a command-line flag asks for, done without a window. A throw is exit code 1. */
export interface Job {
  flags: string[];
  run: (request: JobRequest, shell: Shell, print: (line: string) => void) => Promise<void>;
}

export function findJob(jobs: Job[], argv: string[]): Job | undefined {
  const given = new Set(argv.map((argument) => argument.split('=')[0]));
  return jobs.find((job) => job.flags.some((flag) => given.has(`--${flag}`)));
}
