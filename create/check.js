#!/usr/bin/env node
// electron-esm-check, from the template's own package. The packages that it needs are peers here:
// npx installs them, and no app ships them.
import '../scripts/checker/bin.js';
