import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Bounds } from '../../../geometry/outline.ts';
import type { Point, Vector } from '../../../geometry/plane.ts';
import { useSize } from '../../ui/useSize.ts';

/** Turns millimetres into the pixels of a drawing, which is to scale. */
export interface Pen {
  readonly at: (point: Vector) => Point;
  /** SVG path data through each line's points. */
  readonly path: (lines: readonly (readonly Vector[])[], closed?: boolean) => string;
}

/** Room for labels, px. */
const MARGIN = [30, 24];

function penFor({ min, max }: Bounds, size: Point): Pen {
  const scale = Math.max(0, Math.min(...size.map((side, k) => (side - 2 * MARGIN[k]) / (max[k] - min[k]))));
  const at = ([x, y]: Vector): Point => [
    size[0] / 2 + scale * (x - (min[0] + max[0]) / 2),
    size[1] / 2 - scale * (y - (min[1] + max[1]) / 2),
  ];
  const pixel = (point: Vector): string =>
    at(point)
      .map((value) => value.toFixed(2))
      .join(' ');
  return {
    at,
    path: (lines, closed) => lines.map((line) => `M${line.map(pixel).join('L')}${closed ? 'Z' : ''}`).join(''),
  };
}

interface Props {
  readonly label: string;
  readonly bounds: Bounds;
  readonly children: (pen: Pen) => ComponentChildren;
}

/** An SVG that fits `bounds` into the room that it has. Its text and its lines keep their size. */
export function Drawing({ label, bounds, children }: Props): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(holder);
  return (
    <div class="drawing" ref={holder}>
      <svg role="img" aria-label={label}>
        {width > 0 && children(penFor(bounds, [width, height]))}
      </svg>
    </div>
  );
}

export function Label(props: {
  at: Point;
  nudge?: Point;
  anchor?: 'start' | 'middle' | 'end';
  children: ComponentChildren;
}): JSX.Element {
  const { at, nudge = [0, 0], anchor = 'middle', children } = props;
  return (
    <text x={at[0] + nudge[0]} y={at[1] + nudge[1]} text-anchor={anchor} dominant-baseline="middle">
      {children}
    </text>
  );
}

/** An arrow between two pixels. */
export function Arrow({ from, to }: { from: Point; to: Point }): JSX.Element {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const barb = (turn: number): string => `${to[0] - 7 * Math.cos(angle + turn)} ${to[1] - 7 * Math.sin(angle + turn)}`;
  return <path class="arrow" d={`M${from.join(' ')}L${to.join(' ')}M${barb(0.4)}L${to.join(' ')}L${barb(-0.4)}`} />;
}
