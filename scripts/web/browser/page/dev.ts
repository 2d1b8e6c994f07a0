// In watch mode: shows the build's errors and edited migrations, and reloads after a build that has changed the site.
import { NEWER_DATA } from '../errors.ts';
import { META, OPENED_EVENT } from '../messages.ts';
import { hideNotice, type Notice, showNotice } from './notice.ts';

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

function warnOfMigration(what: string): void {
  const remedy = 'Undo that, or start empty: clear this site’s data in the browser’s DevTools.';
  showNotice({
    code: 'migration-edited',
    message: `${what} since it was applied in this browser. ${remedy}`,
  });
}

function compareMigrations(migrations: string[]): void {
  const applied = JSON.parse(localStorage.getItem(OPENED_EVENT) ?? '[]') as string[];
  const edited = applied.findIndex((sql, index) => sql !== (migrations[index] ?? sql));
  if (edited >= 0) warnOfMigration(`Migration ${edited + 1} has been edited`);
  localStorage.setItem(
    OPENED_EVENT,
    JSON.stringify(migrations.map((sql, index) => applied[index] ?? sql)),
  );
}

addEventListener(OPENED_EVENT, (event) =>
  compareMigrations((event as CustomEvent<string[]>).detail),
);
addEventListener('web-notice', (event) => {
  if ((event as CustomEvent<Notice>).detail.code !== NEWER_DATA.code) return;
  event.preventDefault(); // A reload, which it advises, would not help.
  warnOfMigration('A migration has been removed');
});
document.addEventListener('visibilitychange', listen);
listen();
