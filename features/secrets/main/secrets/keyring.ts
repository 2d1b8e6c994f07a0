// Encrypts with a key that the system keeps.
import { safeStorage } from 'electron';
import { AppError } from '../../shared/errors.ts';

/** Electron 42 brought the first three, and 46 drops the others. Each reads what the other wrote. */
const storage = safeStorage as {
  isAsyncEncryptionAvailable?: () => Promise<boolean>;
  encryptStringAsync?: (text: string) => Promise<Buffer>;
  decryptStringAsync?: (bytes: Buffer) => Promise<{ result: string }>;
  isEncryptionAvailable?: () => boolean;
  encryptString?: (text: string) => Buffer;
  decryptString?: (bytes: Buffer) => string;
};

const encryptWithAnyKey = async (text: string): Promise<Buffer> =>
  storage.encryptStringAsync?.(text) ?? storage.encryptString!(text);

export async function hasKeyring(): Promise<boolean> {
  if (!(await (storage.isAsyncEncryptionAvailable?.() ?? storage.isEncryptionAvailable?.())))
    return false;
  if (process.platform !== 'linux') return true;
  // With no keyring, Chromium may fall back on a key that everyone knows. It marks the result so.
  return (await encryptWithAnyKey('probe')).toString('latin1', 0, 3) !== 'v10';
}

async function requireKeyring(): Promise<void> {
  if (await hasKeyring()) return;
  const remedy =
    process.platform === 'linux'
      ? 'Install or unlock GNOME Keyring or KWallet'
      : 'Allow the app to use it';
  throw new AppError(
    'no-keyring',
    `Secrets need the system’s keyring, which is not available. ${remedy}, and start the app again.`,
  );
}

export async function encrypt(text: string): Promise<Buffer> {
  await requireKeyring();
  return encryptWithAnyKey(text);
}

export async function decrypt(bytes: Buffer): Promise<string> {
  await requireKeyring();
  try {
    return (await storage.decryptStringAsync?.(bytes))?.result ?? storage.decryptString!(bytes);
  } catch {
    throw new AppError(
      'secret-unreadable',
      'The secret was saved with another keyring, or is damaged. Enter it again.',
    );
  }
}
