// The time from navigation until the part is on the screen, in a new Chromium with empty caches. Build first, then:
// node scripts/run.js bench/firstPicture.ts
import { chromium } from 'playwright-core';
import { preview } from 'vite';
import { findChromium, WITH_WEBGPU, WITHOUT_WEBGPU } from '../test/browser/chromium.ts';

const STARTS = 5;

/** Runs in the page. After the first indexed draw, it waits for the device and then for the next frame. */
function watch() {
  const after = (prototype, method, finished) => {
    const draw = prototype[method];
    prototype[method] = function (...args) {
      prototype[method] = draw;
      setTimeout(async () => {
        await finished(this);
        requestAnimationFrame(() => (globalThis.shownAt = performance.now()));
      });
      return draw.apply(this, args);
    };
  };
  after(WebGL2RenderingContext.prototype, 'drawElements', (gl) =>
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4)),
  );
  if (!globalThis.GPUDevice) return;
  let queue;
  const { createBuffer } = GPUDevice.prototype;
  GPUDevice.prototype.createBuffer = function (descriptor) {
    queue = this.queue;
    return createBuffer.call(this, descriptor);
  };
  after(GPURenderPassEncoder.prototype, 'drawIndexed', () => queue.onSubmittedWorkDone());
}

const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
for (const [name, args] of Object.entries({ 'WebGPU on SwiftShader': WITH_WEBGPU, 'No WebGPU': WITHOUT_WEBGPU })) {
  const seconds = [];
  while (seconds.length < STARTS) {
    const browser = await chromium.launch({ executablePath: findChromium(), args });
    const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
    await page.addInitScript(watch);
    await page.goto(server.resolvedUrls.local[0]);
    const shownAt = await page.waitForFunction(() => globalThis.shownAt, null, { polling: 500 });
    seconds.push((await shownAt.jsonValue()) / 1000);
    await browser.close();
  }
  const sorted = seconds.toSorted((a, b) => a - b).map((each) => each.toFixed(1));
  console.log(`${name}: ${sorted.join(', ')} s`);
}
await server.close();
