// What becomes of a link that its window may not show.
import { shell, type WebContents } from 'electron';
import { log } from '../log.ts';
import { policy } from '../policy.ts';
import { openSite } from '../windows/sites.ts';
import { isSite } from './allowed.ts';
import { hasOnlyOurFrames, inputOf } from './input.ts';
import { refuseBrowser, refuseNavigation, refuseWithoutInput } from './refusals.ts';
import { isSafeForSystem } from './urls.ts';

/** A site of the policy gets a window, and any other link goes to the user's browser. */
export function createLinkOpener(contents: WebContents): (url: string) => void {
  const input = inputOf(contents);
  const isWanted = async (): Promise<boolean> => hasOnlyOurFrames(contents) || input.take();

  async function open(url: string): Promise<unknown> {
    if (isSite(policy, url))
      return (await isWanted()) ? openSite(url) : refuseWithoutInput('window', url);
    refuseNavigation(url);
    if (!isSafeForSystem(url)) return undefined;
    if (!(await isWanted())) return refuseBrowser(url);
    input.renewOnReturn();
    return shell.openExternal(url);
  }
  return (url) => void open(url).catch(log.warn);
}
