import { mount } from '../shell/mount.ts';
import '../shell/update-progress.ts';
import './home-page.ts';

await mount('home-page', 'update-progress');
