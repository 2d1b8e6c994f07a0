import { unwrap } from '../../shared/errors.ts';

/** If not, `saveSecret` throws an AppError with the code `no-keyring`, and a message for the user. */
export async function hasKeyring(): Promise<boolean> {
  return unwrap(await window.api.secrets.hasKeyring());
}

export async function saveSecret(name: string, value: string): Promise<void> {
  unwrap(await window.api.secrets.save({ name, value }));
}

/** Null if there is none of that name. */
export async function readSecret(name: string): Promise<string | null> {
  return unwrap(await window.api.secrets.read(name));
}

export async function removeSecret(name: string): Promise<void> {
  unwrap(await window.api.secrets.remove(name));
}
