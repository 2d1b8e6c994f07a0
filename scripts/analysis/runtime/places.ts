/** Where code runs. Code in shared/ must run everywhere. */
export type Place =
  'main' | 'worker' | 'utility' | 'child' | 'preload' | 'sandboxed preload' | 'renderer' | 'shared';

export interface Process {
  folder: 'main' | 'preload' | 'renderer';
  isSandboxed: boolean;
}

/** Where an entry of this template's build runs, by its folder and its file name. */
export function placeOf(entry: string, { folder, isSandboxed }: Process): Place {
  if (folder === 'main')
    return (/\.(worker|utility)\.ts$/.exec(entry)?.[1] as Place | undefined) ?? 'main';
  return isSandboxed ? 'sandboxed preload' : folder;
}

export const hasNode = (place: Place): boolean =>
  !['renderer', 'shared', 'sandboxed preload'].includes(place);

/** Code gets into these by an import that its author did not think of, so a diagnostic shows how. */
export const showsImportChain = (place: Place): boolean =>
  ['sandboxed preload', 'worker', 'utility', 'child'].includes(place);
