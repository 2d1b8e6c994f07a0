// Which migrations watch mode has seen applied to each database. The database itself only counts them.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Applied {
  /** The database's path. */
  file: string;
  /** `from` is the version that the database had when that run of migrations began, if known. */
  migrations: { digest: string; from?: number }[];
  /** The index of the first that has been edited or removed since. */
  edited?: number;
}

const pathIn = (project: string): string => join(project, '.cache/migrations.json');

/** The database that was opened last comes first. */
export function readRecords(project: string): Applied[] {
  try {
    return JSON.parse(readFileSync(pathIn(project), 'utf8')) as Applied[];
  } catch {
    return []; // There are none yet.
  }
}

export function writeRecord(project: string, record: Applied): void {
  const path = pathIn(project);
  const others = readRecords(project).filter(({ file }) => file !== record.file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, JSON.stringify([record, ...others]));
  renameSync(`${path}.${process.pid}`, path);
}
