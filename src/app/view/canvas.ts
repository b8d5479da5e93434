import { LinearSRGBColorSpace, WebGPURenderer } from 'three/webgpu';

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** A renderer on the solver's device, or else on WebGL 2. */
export async function openRenderer(canvas: HTMLCanvasElement, device: GPUDevice | undefined): Promise<WebGPURenderer> {
  const renderer = new WebGPURenderer({ canvas, device, forceWebGL: !device, antialias: true, alpha: true });
  // The shaders work in sRGB, as the legend's gradient does. That also saves a pass over the whole canvas.
  renderer.outputColorSpace = LinearSRGBColorSpace;
  await renderer.init();
  return renderer;
}

/** Gives the canvas the pixels that it has on the screen, and returns its width over its height. */
export function fitCanvas(renderer: WebGPURenderer): number {
  const { clientWidth, clientHeight, width, height } = renderer.domElement;
  const [across, down] = [clientWidth, clientHeight].map((css) =>
    Math.max(1, Math.round(css * Math.min(devicePixelRatio, 2))),
  );
  if (across !== width || down !== height) renderer.setSize(across, down, false);
  return across / down;
}

/** Resolves once all that has been drawn so far is done. */
export function drained(device: GPUDevice | undefined): Promise<unknown> {
  // WebGL gives no notice of finished work, but the browser holds its next frames back until then.
  return device?.queue.onSubmittedWorkDone() ?? nextFrame().then(nextFrame);
}
