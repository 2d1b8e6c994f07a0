// What the default Trusted Types policy calls for markup, in an app that has chosen 'sanitize'.
import DOMPurify, { type Config } from 'dompurify';

/** DOMPurify's defaults are for a stranger's HTML. Libraries also write these, and none runs script. */
const SETTINGS = {
  ADD_TAGS: ['use', '#comment'],
  ADD_ATTR: ['target'],
  ALLOW_UNKNOWN_PROTOCOLS: true, // As app:, blob: and the app's own schemes.
  CUSTOM_ELEMENT_HANDLING: { tagNameCheck: /./, attributeNameCheck: /^(?!on)/ },
  FORCE_BODY: true,
  RETURN_DOM_FRAGMENT: true,
} satisfies Config;

const STARTS_INSIDE_SVG =
  /^\s*<(g|path|rect|circle|ellipse|line|polyline|polygon|text|tspan|use|defs|symbol|stop|mask|filter|pattern|marker|clipPath|\w+Gradient)[\s/>]/i;

const reported = new Set<string>();

function sanitizeMarkup(markup: string, sink: string): string {
  // The parsed document is inert, and may be XML or data, which sanitizing would destroy.
  if (sink.startsWith('DOMParser')) return markup;
  // In a body, the parser would drop a table's row and misread a shape.
  const parent = STARTS_INSIDE_SVG.test(markup) ? 'svg' : 'template';
  const clean = DOMPurify.sanitize(`<${parent}>${markup}</${parent}>`, SETTINGS);
  reportRemoved();
  return clean?.firstElementChild?.innerHTML ?? '';
}

function reportRemoved(): void {
  for (const one of DOMPurify.removed) {
    const name = 'element' in one ? `<${one.element.nodeName.toLowerCase()}>` : one.attribute?.name;
    if (!name || /^<(remove|body)>$/.test(name) || reported.has(name)) continue; // Those two are DOMPurify's own.
    reported.add(name);
    console.warn(`Removed ${name} from markup, since main/policy.ts has trustedTypes: 'sanitize'.`);
  }
}

Object.assign(globalThis, { sanitizeMarkup });
