// A load is a place where a file loads another: an import, a require, a worker or a preload.
import type { Node } from 'oxc-parser';
import type { Place } from '../runtime/places.ts';
import type { Import } from './imports.ts';

export interface Load {
  kind: 'import' | 'import()' | 'require' | 'launch';
  node: Node;
  /** The expression that says which file. */
  target: Node;
  names: Import['names'];
  /** Where a launch runs its file. Undefined for a preload that may or may not be sandboxed. */
  place?: Place;
  /** A bundler's stand-in for `require`, which throws where there is no real one. */
  isShim?: boolean;
  /** The load relies on a global `require`, which an ES module does not have. */
  needsGlobal?: boolean;
  /** The file that its `require` resolves from, if that is another, as when it is imported. */
  from?: string;
  /** Why the load cannot be followed, if there is more to say than that its path is computed. */
  obstacle?: string;
  /** Its file is also started in another way, as by a window with the other sandbox setting. */
  isShared?: boolean;
}
