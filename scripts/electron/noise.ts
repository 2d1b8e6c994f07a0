// Chromium's complaints about a machine with no session bus or graphics card.
const NOISE =
  /^\[[\d:/.]+:(ERROR|WARNING):\S*(bus|object_proxy|\w*dbus\w*|viz_main_impl|gpu_\w+|gl_\w+|command_buffer_proxy_impl)\.cc\b|^(libva|MESA|libEGL)\b/;

export const isNoise = (line: string): boolean => NOISE.test(line);
