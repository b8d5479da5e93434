import type { Overlay } from './overlay.ts';
import { legendOf, type LegendEntries } from '../inspect/legend.ts';
import type { Workbench } from '../inspect/workbench.ts';

/** px of the page. */
const [MARGIN, LINE, RAMP] = [18, 20, 150];

function drawLegend(pen: CanvasRenderingContext2D, { title, ramp, keys }: LegendEntries, bottom: number): void {
  const ink = pen.fillStyle;
  const label = (text: string, x: number, y: number): void => {
    pen.fillStyle = ink;
    pen.fillText(text, x, y);
  };
  let y = bottom - MARGIN;
  for (const { colour, text } of keys.toReversed()) {
    pen.fillStyle = colour;
    pen.fillRect(MARGIN, y - 6, 12, 12);
    label(text, MARGIN + LINE, y);
    y -= LINE;
  }
  if (ramp) {
    const gradient = pen.createLinearGradient(0, y, 0, y - RAMP);
    ramp.colours.forEach((colour, k, { length }) => gradient.addColorStop(k / (length - 1), colour));
    pen.fillStyle = gradient;
    pen.fillRect(MARGIN, y - RAMP, 12, RAMP);
    ramp.ticks.forEach((tick, k, { length }) => label(tick, MARGIN + LINE, y - RAMP * (1 - k / (length - 1))));
    y -= RAMP + LINE;
  }
  label(title, MARGIN, y);
}

/** The picture in `source` as a PNG, on the page's background, with its legend, its marks and a `caption`. */
export function snapshot(
  source: HTMLCanvasElement,
  bench: Workbench,
  overlay: Overlay,
  caption: string,
): Promise<Blob> {
  const canvas = Object.assign(document.createElement('canvas'), { width: source.width, height: source.height });
  const [pen, style, legend] = [canvas.getContext('2d'), getComputedStyle(source), legendOf(bench)];
  if (!pen) throw new Error('the browser gave no canvas to draw on');
  const { clientWidth: width, clientHeight: height } = source;
  pen.scale(source.width / width, source.height / height);
  pen.fillStyle = style.getPropertyValue('--stage');
  pen.fillRect(0, 0, width, height);
  pen.drawImage(source, 0, 0, width, height);

  Object.assign(pen, { font: `13px ${style.fontFamily}`, textBaseline: 'middle', lineWidth: 2 });
  pen.fillStyle = pen.strokeStyle = style.color;
  for (const line of [...overlay.section, ...(overlay.element ? [[...overlay.element, overlay.element[0]]] : [])]) {
    pen.beginPath();
    for (const { x, y } of line) pen.lineTo(x * width, y * height);
    pen.stroke();
  }
  if (overlay.crack) {
    pen.beginPath();
    pen.arc(overlay.crack.x * width, overlay.crack.y * height, 11, 0, 2 * Math.PI);
    pen.stroke();
  }
  pen.fillText(caption, MARGIN, MARGIN + 4, width - 2 * MARGIN);
  if (legend) drawLegend(pen, legend, height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('the browser could not encode it')))),
  );
}
