// A page with unsaved work would ask at every save whether to leave. Its state comes back anyway.
let isLeaving = false;

// This runs before the page's own listeners, which still run, but cannot object.
addEventListener(
  'beforeunload',
  (event) => {
    if (!isLeaving) return;
    const ignore = (): void => {};
    Object.defineProperties(event, {
      preventDefault: { value: ignore },
      returnValue: { set: ignore },
    });
    window.onbeforeunload = null;
  },
  true,
);

export const leaveWithoutAsking = (): void => void (isLeaving = true);
