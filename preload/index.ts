// Built as out/preload/index.mjs: only that extension makes a preload a module (rule preload-mjs).
import { contract } from '../shared/contract.ts';
import { exposeBridge } from './bridge/expose.ts';

exposeBridge(contract);
