import { escapeMarkup } from '../../formats/markup.ts';

/** CSS colours. */
export interface Theme {
  readonly page: string;
  readonly text: string;
  readonly muted: string;
  readonly rule: string;
}

/** An SVG text element. Names come from the scene, and must stay text. */
export function svgText(x: number, y: number, content: string, attributes: string): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escapeMarkup(content)}</text>`;
}
