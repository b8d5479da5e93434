// The time from navigation until the part is on the screen, in a new Chromium with empty caches. Build first, then:
// node scripts/run.js bench/firstPicture.ts
import { chromium } from 'playwright-core';
import { preview } from 'vite';
import { findChromium, WITH_WEBGPU, WITHOUT_WEBGPU } from '../test/browser/chromium.ts';

const STARTS = 5;

/** Runs in the page. After the first indexed draw, it waits for the device and then for the next frame. */
function watch(): void {
  const after = <Target extends object>(
    prototype: Target,
    method: keyof Target,
    finished: (on: Target) => unknown,
  ): void => {
    const draw = prototype[method] as (...args: unknown[]) => unknown;
    Reflect.set(prototype, method, function (this: Target, ...args: unknown[]): unknown {
      Reflect.set(prototype, method, draw);
      setTimeout(async () => {
        await finished(this);
        requestAnimationFrame(() => performance.mark('shown'));
      });
      return draw.apply(this, args);
    });
  };
  after(WebGL2RenderingContext.prototype, 'drawElements', (gl) =>
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4)),
  );
  if (!('GPUDevice' in globalThis)) return;
  const queues = new Set<GPUQueue>();
  const { createBuffer } = GPUDevice.prototype;
  GPUDevice.prototype.createBuffer = function (descriptor: GPUBufferDescriptor): GPUBuffer {
    queues.add(this.queue);
    return createBuffer.call(this, descriptor);
  };
  after(GPURenderPassEncoder.prototype, 'drawIndexed', () =>
    Promise.all([...queues].map((queue) => queue.onSubmittedWorkDone())),
  );
}

const shownAt = (): number => performance.getEntriesByName('shown').at(0)?.startTime ?? 0;

const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
for (const [name, args] of Object.entries({ 'WebGPU on SwiftShader': WITH_WEBGPU, 'No WebGPU': WITHOUT_WEBGPU })) {
  const seconds: number[] = [];
  while (seconds.length < STARTS) {
    const browser = await chromium.launch({ executablePath: findChromium(), args });
    const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
    await page.addInitScript(watch);
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    const shown = await page.waitForFunction(shownAt, null, { polling: 500 });
    seconds.push((await shown.jsonValue()) / 1000);
    await browser.close();
  }
  const sorted = seconds.toSorted((a, b) => a - b).map((each) => each.toFixed(1));
  console.log(`${name}: ${sorted.join(', ')} s`);
}
await server.close();
