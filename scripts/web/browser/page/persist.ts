let hasAsked = false;

/** Asks the browser not to delete the site's data when space is short. It may refuse, or ask the user. */
export function askToKeepStorage(): void {
  if (hasAsked) return;
  hasAsked = true;
  const ask = (): unknown => navigator.storage?.persist?.().catch(() => {});
  ask();
  addEventListener('appinstalled', ask); // Chromium agrees once the app is installed.
}
