// A tag can be defined only once. So each tag gets a stand-in class, which makes its elements from
// whichever class was defined for that tag last.
type ElementClass = CustomElementConstructor & { observedAttributes?: string[] };

const CALLBACKS = [
  'connectedCallback',
  'disconnectedCallback',
  'adoptedCallback',
  'attributeChangedCallback',
];

/** Returns a check for the one change that this cannot follow: a new observed attribute. */
export function allowRedefinition(): () => boolean {
  const define = customElements.define.bind(customElements);
  const standIns = new Map<string, { standIn: ElementClass; attributes: string }>();
  let hasNewAttributes = false;

  customElements.define = (tag, latest: ElementClass, options) => {
    const attributes = String(latest.observedAttributes); // Reading this makes Lit finish the class.
    const known = standIns.get(tag);
    const standIn = known?.standIn ?? createStandIn();
    Object.setPrototypeOf(standIn, latest);
    Object.setPrototypeOf(standIn.prototype, latest.prototype as object);
    if (known) return void (hasNewAttributes ||= known.attributes !== attributes);
    standIns.set(tag, { standIn, attributes });
    define(tag, standIn, options);
  };
  return () => hasNewAttributes;
}

/** Lit asks for its Trusted Types policy each time it loads. One is enough for all updates. */
export function reusePolicies(): void {
  const { trustedTypes } = window as unknown as {
    trustedTypes: { createPolicy: (name: string, rules: unknown) => unknown };
  };
  const create = trustedTypes.createPolicy.bind(trustedTypes);
  const policies: Record<string, unknown> = {};
  trustedTypes.createPolicy = (name, rules) => (policies[name] ??= create(name, rules));
}

function createStandIn(): ElementClass {
  // `super` is looked up when it is called, so it follows setPrototypeOf.
  class StandIn extends HTMLElement {
    constructor() {
      super();
      // An element stays of the class that made it: a later class would not find its fields.
      Object.setPrototypeOf(this, Object.getPrototypeOf(StandIn.prototype) as object);
    }
  }
  Reflect.deleteProperty(StandIn.prototype, 'constructor');
  // The registry keeps the callbacks that it finds at definition, so these look up the element's own.
  for (const name of CALLBACKS) {
    Reflect.set(StandIn.prototype, name, function (this: HTMLElement, ...args: unknown[]) {
      const own = Reflect.get(this, name) as ((...args: unknown[]) => void) | undefined;
      own?.apply(this, args);
    });
  }
  return StandIn;
}
