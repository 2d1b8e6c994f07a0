// Walks over any graph, such as one of modules. `next` gives the nodes that a node leads to.
type Next<Node> = (node: Node) => Iterable<Node>;

/** The starts and all that they lead to, the nearest first. */
export function reachable<Node>(starts: Iterable<Node>, next: Next<Node>): Set<Node> {
  const reached = new Set(starts);
  for (const node of reached) for (const other of next(node)) reached.add(other);
  return reached;
}

/** The modules in the order in which ESM evaluates them, each with the one that imports it first. */
export function evaluationOrder(entry: string, next: Next<string>): Map<string, string> {
  const [seen, order] = [new Set<string>(), new Map<string, string>()];
  (function visit(module: string, importer: string): void {
    seen.add(module);
    for (const other of next(module)) if (!seen.has(other)) visit(other, module);
    order.set(module, importer);
  })(entry, entry);
  return order;
}

/** The same graph with its edges reversed, as from a module to its importers. */
export function reversed<Node>(nodes: Iterable<Node>, next: Next<Node>): Map<Node, Node[]> {
  const previous = new Map<Node, Node[]>();
  for (const node of nodes) for (const other of next(node)) addTo(previous, other, node);
  return previous;
}

/** Adds an item to the list under a key. */
export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
