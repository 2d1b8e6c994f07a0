// Released under this path.
export {
  type Page,
  addressOf,
  encodeAddress,
  withoutEnding,
  readPage,
  withStylesheet,
} from '../analysis/project/page.ts';
