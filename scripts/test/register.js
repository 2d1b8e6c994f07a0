import { register } from 'node:module';

const data = JSON.parse(process.env.TEST_BUILD_SETTINGS ?? '{}');
register('./hooks.js', import.meta.url, { data });
