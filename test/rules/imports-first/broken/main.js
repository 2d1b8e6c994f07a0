process.env.MODE_FOR_CONFIG = 'set';
import './config.js';
process.exit();
