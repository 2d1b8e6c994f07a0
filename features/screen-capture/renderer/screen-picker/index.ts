import { unwrap } from '../../shared/errors.ts';
import type { ScreenSource } from '../../shared/screen-capture.ts';
import { whenBridged } from '../shell/mount.ts';
import './picker.css';

function sourceButton({ id, name, thumbnail }: ScreenSource): HTMLElement {
  const button = Object.assign(document.createElement('button'), { title: name });
  button.append(
    Object.assign(new Image(), { src: thumbnail, alt: '' }),
    Object.assign(document.createElement('span'), { textContent: name }),
  );
  button.addEventListener('click', () => {
    void window.api.screenCapture.choose(id).then(() => window.close());
  });
  return button;
}

document.querySelector('#cancel')!.addEventListener('click', () => window.close());
addEventListener('keydown', ({ key }) => key === 'Escape' && window.close());

await whenBridged();
const sources = unwrap(await window.api.screenCapture.sources());
const list = document.querySelector('main')!;
list.replaceChildren(...sources.map(sourceButton));
if (sources.length === 0)
  list.append('The system offers nothing to share. It may have to allow screen recording.');
