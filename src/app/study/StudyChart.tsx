import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { drawChart, type Theme } from '../../study/chart.ts';
import type { Outcome } from '../../study/run.ts';

const THEME: Theme = { page: 'var(--page)', text: 'var(--text)', muted: 'var(--muted)', rule: 'var(--rule)' };

/** The chart of study.svg, in the page's colours and at the size that it is given. */
export function StudyChart({ outcomes }: { outcomes: readonly Outcome[] }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const [box, setBox] = useState<DOMRectReadOnly>();
  useEffect(() => {
    const sizes = new ResizeObserver(([{ contentRect }]) => setBox(contentRect));
    if (host.current) sizes.observe(host.current);
    return () => sizes.disconnect();
  }, []);

  // drawChart escapes all text.
  const __html = box?.width ? drawChart(outcomes, box.width, box.height, THEME) : '';
  return (
    <div class="study-chart" ref={host}>
      <svg role="img" aria-label="Force against travel, for each case" dangerouslySetInnerHTML={{ __html }} />
    </div>
  );
}
