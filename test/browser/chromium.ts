import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** With fewer flags, Chromium loses a SwiftShader device as soon as it draws to a canvas. */
export const WITH_WEBGPU = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
];
export const WITHOUT_WEBGPU = ['--disable-features=WebGPUService', '--use-angle=swiftshader'];

export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found =
    process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found)
    throw new Error('No Chromium on PATH. Install it (apt-get install chromium), or set CHROMIUM to its path.');
  return found;
}
