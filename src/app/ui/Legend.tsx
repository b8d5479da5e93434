import type { JSX } from 'preact';
import { CRACK_COLOUR, type Colouring } from '../../report/fields.ts';
import type { Run } from '../run/run.ts';

export function Legend({ run, colouring }: { run: Run; colouring: Colouring }): JSX.Element {
  const { field, micromorphic } = colouring;
  const label = micromorphic ? `Micromorphic ${field.label.toLowerCase()}` : field.label;
  const { low, middle, high, decimals } = field.scale(run.model.scene, run.progress.value?.row, run.springback.value);
  const ticks = [high, (middle + high) / 2, middle, (low + middle) / 2, low];
  return (
    <figure class="legend" aria-label="Legend">
      <figcaption>{field.unit ? `${label}, ${field.unit}` : label}</figcaption>
      <div class="ramp" style={{ background: `linear-gradient(to top, ${field.colours.join(', ')})` }} />
      <ol>
        {ticks.map((tick, i) => (
          <li key={i}>{tick.toFixed(decimals)}</li>
        ))}
      </ol>
      {run.progress.value?.crack && (
        <>
          <div style={{ background: CRACK_COLOUR, borderRadius: '2px' }} />
          Crack faces
        </>
      )}
    </figure>
  );
}
