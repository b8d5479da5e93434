import type { JSX } from 'preact';
import type { Field } from '../fields.ts';
import type { Run } from '../run/run.ts';

export function Legend({ run, field }: { run: Run; field: Field }): JSX.Element {
  const { low, middle, high, decimals } = field.scale(run.model.scene, run.progress.value?.row);
  const ticks = [high, (middle + high) / 2, middle, (low + middle) / 2, low];
  return (
    <figure class="legend" aria-label="Legend">
      <figcaption>{field.unit ? `${field.label}, ${field.unit}` : field.label}</figcaption>
      <div class="ramp" style={{ background: `linear-gradient(to top, ${field.colours.join(', ')})` }} />
      <ol>
        {ticks.map((tick, i) => (
          <li key={i}>{tick.toFixed(decimals)}</li>
        ))}
      </ol>
    </figure>
  );
}
