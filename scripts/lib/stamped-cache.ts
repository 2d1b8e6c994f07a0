// Values that take many files to work out, cached in .cache/ for as long as those stay the same.
import { statSync } from 'node:fs';
import { readCache, writeCache } from './disk-cache.ts';
import { toolingPath } from './own.ts';

interface Entry<Value> {
  value: Value;
  stamps: [path: string, stamp: string][];
}

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs} ${stats?.ino}`;
}

type Cached<Value> = (key: string, compute: (dependOn: (path: string) => void) => Value) => Value;

/** `compute` names each file or folder that its value depends on. */
export function createStampedCache<Value>(name: string): Cached<Value> {
  let entries: Map<string, Entry<Value>> | undefined;
  return (key, compute) => {
    // Another version of the tooling may cache other values.
    const settings = stampOf(toolingPath('run.js'));
    entries ??= (readCache(name, settings) as typeof entries) ?? new Map<string, Entry<Value>>();
    const known = entries.get(key);
    if (known?.stamps.every(([path, stamp]) => stampOf(path) === stamp)) return known.value;
    const stamps: Entry<Value>['stamps'] = [];
    const value = compute((path) => void stamps.push([path, stampOf(path)]));
    writeCache(name, settings, entries.set(key, { value, stamps }));
    return value;
  };
}
