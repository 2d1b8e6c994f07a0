import { unwrap } from '../../shared/errors.ts';

/** The user can also change this in the tray's menu, and in the system's settings. */
export async function startsAtLogin(): Promise<boolean> {
  return unwrap(await window.api.tray.startsAtLogin());
}

export async function setStartsAtLogin(isOn: boolean): Promise<void> {
  unwrap(await window.api.tray.setStartsAtLogin(isOn));
}
