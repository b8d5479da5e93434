import { Fragment, type JSX } from 'preact';
import { legendOf } from '../inspect/legend.ts';
import type { Workbench } from '../inspect/workbench.ts';

export function Legend({ bench }: { bench: Workbench }): JSX.Element | null {
  const legend = legendOf(bench);
  if (!legend) return null;
  const { title, ramp, keys } = legend;
  return (
    <figure class="legend" aria-label="Legend">
      <figcaption>{title}</figcaption>
      {ramp && (
        <>
          <div class="ramp" style={{ background: `linear-gradient(to top, ${ramp.colours.join(', ')})` }} />
          <ol>
            {ramp.ticks.map((tick, i) => (
              <li key={i}>{tick}</li>
            ))}
          </ol>
        </>
      )}
      {keys.map(({ colour, text }) => (
        <Fragment key={text}>
          <div class="swatch" style={{ background: colour }} />
          <span>{text}</span>
        </Fragment>
      ))}
    </figure>
  );
}
