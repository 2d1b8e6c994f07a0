process.env.MODE_FOR_CONFIG = 'set';
await import('./config.js');
process.exit();
