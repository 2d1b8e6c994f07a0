// Installs GNOME Keyring, with which test/add/features.ci.proof.ts runs the feature `secrets`.
import { installAsRoot } from '../../scripts/electron/system.ts';
import { isOnPath } from '../../scripts/lib/processes.ts';
import { UserError } from '../../scripts/lib/user-error.ts';

const install = 'apt-get install -y --no-install-recommends dbus gnome-keyring libsecret-1-0';

if (!['dbus-daemon', 'gnome-keyring-daemon'].every(isOnPath) && !installAsRoot(install.split(' ')))
  throw new UserError(`The tests of the features need a keyring. Run: sudo ${install}`);
