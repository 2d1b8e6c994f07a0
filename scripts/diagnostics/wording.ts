import { packageNameOf } from '../lib/package-name.ts';

export type Wording = [message: string, fix?: string];

/** By a problem's code. Each function takes that problem's arguments. */
export type Messages = Record<string, (args: never) => Wording>;

export const saveProd = (specifier: string): string =>
  `Move it from devDependencies to dependencies: npm install --save-prod ${packageNameOf(specifier)}`;
