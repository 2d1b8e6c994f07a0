// Whatever the policy refuses is logged once, with the line of main/policy.ts that would allow it.
import { log } from '../log.ts';
import { originOf } from './allowed.ts';

/** For each kind, so that a page which asks for a million addresses hides no other refusal. */
const MAX_LINES = 20;
const logged = new Map<string, Set<string>>();

/** Part of this text comes from a page, which must not be able to start a line of the log. */
const oneLine = (text: string): string => text.slice(0, 300).replace(/\p{Cc}/gu, ' ');

const add = (line: string): string => `To allow it, add to main/policy.ts: ${line}`;

function logOnce(kind: string, what: string, remedy: string): void {
  const seen = logged.get(kind) ?? new Set();
  const key = oneLine(remedy || what);
  if (seen.has(key) || seen.size >= MAX_LINES) return;
  logged.set(kind, seen.add(key));
  log.warn(`Refused ${oneLine(what)}. ${oneLine(remedy)}`);
  if (seen.size === MAX_LINES) log.warn(`Further refusals of this kind (${kind}) are not logged.`);
}

export function refusePermission(name: string, foreignUrl?: string): void {
  const what = `the permission "${name}"`;
  if (foreignUrl === undefined) logOnce('permission', what, add(`permissions: ['${name}'],`));
  else
    logOnce(
      'permission',
      `${what} to ${originOf(foreignUrl)}, which is no top-level page of ours`,
      '',
    );
}

/** It may hold a secret, such as the code of a sign-in. */
const withoutQuery = (url: string): string => url.replace(/[?#].*/s, '');

const addSite = (url: string): string =>
  /^https?:/.test(url) ? add(`sites: ['${originOf(url)}'],`) : '';

export const refuseNavigation = (url: string, remedy = addSite(url)): void =>
  logOnce('navigation', `to open ${withoutQuery(url)} in the app`, remedy);

export const refuseWebview = (url: string): void =>
  logOnce('webview', `a webview of ${withoutQuery(url)}`, addSite(url));

/** `report` is what Chromium sends about a breach of the content policy. */
export function refuseContent(report: Record<string, unknown>): void {
  const [directive = '', blocked = '', sample = ''] = [
    report['effective-directive'],
    report['blocked-uri'],
    report['script-sample'],
  ].map((value) => (typeof value === 'string' ? value : ''));
  const refuse = (what: string, line: string): void => logOnce('content policy', what, add(line));
  if (blocked === 'node')
    return logOnce('content policy', 'a page’s import of one of Node’s modules', '');

  if (directive === 'trusted-types')
    return refuse(`the Trusted Types policy "${sample}"`, `trustedTypes: ['${sample}'],`);
  if (directive === 'require-trusted-types-for') {
    const what = `plain text for ${sample.split('|')[0]} (DOMPurify's RETURN_TRUSTED_TYPE gives what is accepted)`;
    return refuse(what, "trustedTypes: 'off',");
  }
  const name = directive.replace(/-(elem|attr)$/, '');
  refuse(
    `${blocked} under the content policy's ${name}`,
    `contentPolicy: { '${name}': [${sourceFor(blocked)}] },`,
  );
}

function sourceFor(blocked: string): string {
  if (blocked === 'inline' || blocked === 'eval') return `"'unsafe-${blocked}'"`;
  // Of an address that is not http, Chromium reports only the scheme.
  if (blocked === 'app') return `"'self'"`;
  return `'${blocked.includes(':') ? originOf(blocked) : `${blocked}:`}'`;
}
