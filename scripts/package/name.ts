import type { AppInfo } from 'electron-builder';

/**
 * Why an app of this name would not start, if it would not. On macOS, Electron looks for its helpers
 * under the product name, and electron-builder names them without what a file name cannot have.
 */
export function objectionToName(
  { productName, sanitizedProductName }: Pick<AppInfo, 'productName' | 'sanitizedProductName'>,
  platform: NodeJS.Platform,
): string | undefined {
  if (platform !== 'darwin' || productName.normalize() === sanitizedProductName.normalize())
    return undefined;
  return `On macOS, an app named ${JSON.stringify(productName)} would crash as it starts. Change productName in package.json, for example to ${JSON.stringify(sanitizedProductName)}.`;
}
