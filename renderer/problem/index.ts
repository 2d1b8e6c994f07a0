// Main shows this page in place of one that has crashed, or whose preload failed.
import { mountProblem } from '../shell/mount.ts';

// There may be no bridge to call, so main watches for this fragment instead.
mountProblem(
  new URLSearchParams(location.search).get('reason') ?? '',
  () => (location.hash = 'reload'),
);
