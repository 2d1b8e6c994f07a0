// A load is one place where a file has another one loaded: an import, a require, a worker or a preload.
import type { Node } from 'oxc-parser';
import type { Place } from '../runtime/places.ts';
import type { Import } from './imports.ts';

export interface Load {
  kind: 'import' | 'import()' | 'require' | 'launch';
  node: Node;
  /** The expression that says which file. */
  target: Node;
  names: Import['names'];
  /** For a launch. Undefined for a preload whose window may or may not have the sandbox. */
  place?: Place;
  /** A bundler's stand-in for `require`, which throws where there is no real one. */
  isShim?: boolean;
  /** It counts on a global `require`, which a module does not have. */
  needsGlobal?: boolean;
  /** The file that its `require` was made for, if that is another. */
  from?: string;
  /** Why it cannot be followed, if there is more to say than that it is computed. */
  obstacle?: string;
  /** Its file is also started in another way, as by a window with the other sandbox setting. */
  isShared?: boolean;
}
