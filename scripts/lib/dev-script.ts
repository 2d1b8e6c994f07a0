/** Loads dev/in-page/ into a page. It goes before the page's own scripts. */
export const DEV_SCRIPT = '<script type="module" src="/dev.js"></script>';
