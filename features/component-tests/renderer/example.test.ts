// A page's code, tested with no Electron. Replace this with tests of your own components.
import { expect, test, vi } from 'vitest';
import { AppError } from '../shared/errors.ts';
import { standInApi } from '../test/helpers/api.ts';

function updateStatus() {
  const status = document.createElement('output');
  window.api.app.onUpdateProgress((share) => (status.value = `${Number(share) * 100}%`));
  void window.api.app.info().then((result) => {
    status.value = result.ok ? result.value.version : result.error.message;
  });
  return status;
}

test('an element shows main’s answer, and then an event', async () => {
  const { emit } = standInApi({
    app: {
      info() {
        throw new AppError('busy', 'Try again later.');
      },
    },
  });
  const status = updateStatus();
  await vi.waitFor(() => expect(status.value).toBe('Try again later.'));
  emit.app.onUpdateProgress(0.5);
  expect(status.value).toBe('50%');
});

test('input that main would refuse is refused here', async () => {
  const info = vi.fn();
  standInApi({ app: { info } });
  const result = await window.api.app.info('extra' as never);
  expect(result).toMatchObject({ ok: false, error: { code: 'invalid-input' } });
  expect(info).not.toHaveBeenCalled();
});
