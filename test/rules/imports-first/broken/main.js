import { app } from 'electron';

process.env.MODE_FOR_CONFIG = 'set';
import './config.js';
app.quit();
