import type { Edit } from '../edits/edit.ts';

/** What a feature is made of, besides its files in features/<name>/. */
export interface Feature {
  /** Other features, which are added first. */
  needs?: string[];
  /** The project has it from the template. */
  isBuiltIn?: boolean;
  /** Their versions are in features/package.json. */
  dependencies?: string[];
  devDependencies?: string[];
  /** Those of its files that this project does not need. */
  leaveOut?: string[];
  /** Text to replace in its files. */
  replace?: Record<string, string>;
  edits: Edit[];
  /** Why this project cannot have it as it is. */
  obstacle?: string;
  /** What is different for this project. */
  note?: string;
}
