import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { PAGE_THEME } from '../../report/plot.ts';
import type { Theme } from '../../report/plot/svg.ts';
import { useSize } from './useSize.ts';

interface Props {
  readonly label: string;
  /** Returns SVG markup, with all its text escaped. */
  readonly draw: (width: number, height: number, theme: Theme) => string;
}

/** A drawing in the page's colours, at the size that it is given. */
export function Chart({ label, draw }: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(host);
  const __html = width ? draw(width, height, PAGE_THEME) : '';
  return (
    <div class="study-chart" ref={host}>
      <svg role="img" aria-label={label} dangerouslySetInnerHTML={{ __html }} />
    </div>
  );
}
