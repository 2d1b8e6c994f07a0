import { findJob, type Job } from './startup/job.ts';
import { csvJob } from './tasks/csv/job.ts'; // sample

export type { Job, JobRequest } from './startup/job.ts';

const jobs: Job[] = [
  // The first job whose flag is on the command line runs.
  csvJob, // sample
];

export const jobFor = (argv: string[]): Job | undefined => findJob(jobs, argv);
