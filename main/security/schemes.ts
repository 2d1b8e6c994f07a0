import { type CustomScheme, protocol } from 'electron';

/**
 * Each registration takes the privileges from the one before it (rule schemes-once), and some
 * packages make their own. After this, every call repeats the schemes of the earlier ones.
 */
export function keepRegisteredSchemes(): void {
  const register = protocol.registerSchemesAsPrivileged.bind(protocol);
  const known = new Map<string, CustomScheme>();
  protocol.registerSchemesAsPrivileged = (schemes) => {
    for (const one of schemes) known.set(one.scheme, one);
    register([...known.values()]);
  };
}
