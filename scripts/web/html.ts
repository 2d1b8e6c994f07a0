// What the site's HTML gets ahead of its own styles and scripts.
import { insertBeforeFirst, tagsOf } from '../analysis/project/html.ts';
import { sha256 } from './hash.ts';
import { META } from './browser/messages.ts';

export interface Head {
  policy: string;
  version: string;
  /** URLs. */
  scripts: string[];
  manifest: string;
  icon?: string;
}

const quoted = (text: string): string =>
  `"${text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;')}"`;

/** In the head, even of a file that does not write one out: a policy has no effect elsewhere. */
function atStart(html: string, tags: (string | false | undefined)[]): string {
  const names = tagsOf(html)
    .map(({ name }) => name)
    .filter((name) => !/^(html|head|meta|title)$/.test(name));
  return insertBeforeFirst(names, html, `${tags.filter(Boolean).join('\n    ')}\n    `);
}

/** For any HTML file. The desktop sends the charset and the policy as headers. */
function basicTags(html: string, { policy, version }: Head): (string | false)[] {
  return [
    !tagsOf(html, 'meta').some(({ attributes }) => attributes.charset) &&
      '<meta charset="utf-8" />',
    `<meta http-equiv="Content-Security-Policy" content=${quoted(policy)} />`,
    `<meta name="${META.version}" content="${version}" data-hash="${sha256(version + html)}" />`,
  ];
}

export const withPolicy = (html: string, head: Head): string =>
  atStart(html, basicTags(html, head));

/** A tag that the page has itself stays. With no `page`, this is the 404 page. */
export function withHead(html: string, head: Head, page?: string): string {
  const has = (tag: string, name: string, value: string): boolean =>
    tagsOf(html, tag).some(({ attributes }) => attributes[name]?.split(' ').includes(value));
  const link = (rel: string, url?: string): string | false =>
    url !== undefined && !has('link', 'rel', rel) && `<link rel="${rel}" href=${quoted(url)} />`;
  return atStart(html, [
    ...basicTags(html, head),
    page && `<meta name="${META.page}" content=${quoted(page)} />`,
    !has('meta', 'name', 'viewport') &&
      '<meta name="viewport" content="width=device-width, initial-scale=1" />',
    link('manifest', head.manifest),
    link('icon', head.icon),
    link('apple-touch-icon', head.icon),
    ...head.scripts.map((url) => `<script type="module" src=${quoted(url)}></script>`),
  ]);
}

export const NOT_FOUND = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>Not found</title>
  </head>
  <body><p>There is no page here.</p></body>
</html>
`;
