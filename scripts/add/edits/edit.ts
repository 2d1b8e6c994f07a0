/** One change to a file of the team's. */
export interface Edit {
  file: string;
  /** For someone who makes it by hand: where it goes, as in "in onStart", and what to write. */
  where: string;
  lines: string;
  /** Gives the same text if the change is there already. Throws an Obstacle if it cannot be made. */
  apply: (text: string) => string;
  /** It is skipped if the project lacks the file. */
  isOptional?: boolean;
}

/** Why an edit cannot be made, in words that follow the file's name. */
export class Obstacle extends Error {}
