// Installs what the proofs need: GNOME Keyring for the feature `secrets`, and Chromium for `web`.
import { installAsRoot } from '../../scripts/electron/system.ts';
import { isOnPath } from '../../scripts/lib/processes.ts';
import { UserError } from '../../scripts/lib/user-error.ts';
import { findChromium } from '../../scripts/web/chromium.ts';

const hasKeyring = ['dbus-daemon', 'gnome-keyring-daemon'].every(isOnPath);
const missing = [
  ...(hasKeyring ? [] : ['dbus', 'gnome-keyring', 'libsecret-1-0']),
  ...(findChromium() ? [] : ['chromium']),
];
const install = ['apt-get', 'install', '-y', '--no-install-recommends', ...missing];

if (missing.length > 0 && !installAsRoot(install))
  throw new UserError(
    `The tests of the features need more programs. Run: sudo ${install.join(' ')}`,
  );
