/** Lets the user choose a screen or a window. Resolves to null if they cancel. */
export async function captureScreen(
  video: MediaTrackConstraints | true = true,
): Promise<MediaStream | null> {
  try {
    return await navigator.mediaDevices.getDisplayMedia({ video });
  } catch (error) {
    // Where a browser says NotAllowedError, Electron may say AbortError.
    if (error instanceof DOMException && /^(Abort|NotAllowed)Error$/.test(error.name)) return null;
    throw error;
  }
}
