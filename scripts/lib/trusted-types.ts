/**
 * The first line of each page and worker. Trusted Types would refuse the URL of any worker or
 * script; which of them may load is for the content policy's `script-src` to say. A page's own
 * default policy takes over from this one.
 */
export const ALLOW_SCRIPT_URLS = `if (globalThis.trustedTypes && !trustedTypes.defaultPolicy) {
  let own = {};
  const create = trustedTypes.createPolicy.bind(trustedTypes);
  const policy = create('default', {
    createHTML: (...args) => own.createHTML?.(...args),
    createScript: (...args) => own.createScript?.(...args),
    createScriptURL: (url, ...rest) => (own.createScriptURL ? own.createScriptURL(url, ...rest) : url),
  });
  trustedTypes.createPolicy = (name, rules) => (name === 'default' ? ((own = rules), policy) : create(name, rules));
}`.replace(/\n */g, ' ');
