/**
 * The first line of each page and worker: the default Trusted Types policy. It passes the URL of any
 * worker or script, since `script-src` says which may load, and text in which no `<` can open a tag.
 * Markup is refused, unless the page has the sanitizer. A page's own default policy takes over.
 */
export const ALLOW_SCRIPT_URLS = `if (globalThis.trustedTypes && !trustedTypes.defaultPolicy) {
  let own = {};
  const create = trustedTypes.createPolicy.bind(trustedTypes);
  const toHtml = (text, _type, sink) => (/<(?![\\s\\d=])/.test(text) ? globalThis.sanitizeMarkup?.(text, sink) : text);
  const policy = create('default', {
    createHTML: (...args) => (own.createHTML ? own.createHTML(...args) : toHtml(...args)),
    createScript: (...args) => own.createScript?.(...args),
    createScriptURL: (url, ...rest) => (own.createScriptURL ? own.createScriptURL(url, ...rest) : url),
  });
  trustedTypes.createPolicy = (name, rules) => (name === 'default' ? ((own = rules), policy) : create(name, rules));
}`.replace(/\n */g, ' ');
