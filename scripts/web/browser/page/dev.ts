// In watch mode: shows the build's errors, and reloads the page after a build that has changed it.
import { META } from '../messages.ts';
import { hideNotice, showNotice } from './notice.ts';

const version = document.querySelector<HTMLMetaElement>(`meta[name=${META.version}]`)?.content;
let builds: EventSource | undefined;

/** A browser opens only six connections to one host, so a hidden tab holds none. */
function listen(): void {
  builds?.close();
  if (document.hidden) return;
  builds = new EventSource(new URL('builds', import.meta.url));
  builds.onmessage = ({ data }: MessageEvent<string>) => {
    const latest = JSON.parse(data) as { version: string; problems: string };
    if (latest.problems) showNotice({ code: 'build-failed', message: latest.problems });
    else if (latest.version === version) hideNotice('build-failed');
    else location.reload();
  };
}

document.addEventListener('visibilitychange', listen);
listen();
