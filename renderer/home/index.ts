import { mount } from '../shell/mount.ts';
import '../shell/update-progress.ts';
import '../tasks/task-app.ts';

await mount('task-app', 'update-progress');
