import type { Policy } from './security/allowed.ts';

/** What this app allows beyond the defaults. docs/policy.md lists them, and each line to add. */
export const policy: Policy = {
  // permissions: ['geolocation'],
  // contentPolicy: { 'connect-src': ['https://api.example.com'] },
  // trustedTypes: ['my-policy'],
  // schemes: [{ scheme: 'media', privileges: { standard: true, secure: true, stream: true } }],
  // serviceWorkers: true,
  // spellcheck: true,
  // sites: ['https://login.example.com'],
  // keepsRunning: true,
  // dailyBackups: 7, // database
};
