import { mount } from '../shell/mount.ts';
import './loaders-page.ts';

await mount('loaders-page');
