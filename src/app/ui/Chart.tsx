import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Theme } from '../../study/chart.ts';

const THEME: Theme = { page: 'var(--page)', text: 'var(--text)', muted: 'var(--muted)', rule: 'var(--rule)' };

interface Props {
  readonly label: string;
  /** Returns SVG markup, with all its text escaped. */
  readonly draw: (width: number, height: number, theme: Theme) => string;
}

/** A drawing in the page's colours, at the size that it is given. */
export function Chart({ label, draw }: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const [box, setBox] = useState<DOMRectReadOnly>();
  useEffect(() => {
    const sizes = new ResizeObserver(([{ contentRect }]) => setBox(contentRect));
    if (host.current) sizes.observe(host.current);
    return () => sizes.disconnect();
  }, []);

  const __html = box?.width ? draw(box.width, box.height, THEME) : '';
  return (
    <div class="study-chart" ref={host}>
      <svg role="img" aria-label={label} dangerouslySetInnerHTML={{ __html }} />
    </div>
  );
}
