/** Has a page load in-page/ before its own code. */
export const withDevScript = (html: string): string =>
  html.replace(
    /<script\b(?<!<!--(?:(?!-->)[^])*)|<\/head>|$/,
    '<script type="module" src="/dev.js"></script>$&',
  );
