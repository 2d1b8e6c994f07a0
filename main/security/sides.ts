import type { WebContents } from 'electron';
import type { Side } from './may-show.ts';

const sides = new WeakMap<WebContents, Side>();

/** For a new window, before it loads anything. */
export const putOnSide = (contents: WebContents, side: Side): void =>
  void sides.set(contents, side);

export const sideOf = (contents: WebContents): Side =>
  sides.get(contents) ?? (contents.getType() === 'webview' ? 'site' : 'other');
