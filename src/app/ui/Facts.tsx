import type { JSX } from 'preact';

export type Fact = readonly [label: string, value: string, remark?: string];

export function Facts({ facts }: { facts: readonly Fact[] }): JSX.Element {
  return (
    <dl class="facts">
      {facts.map(([label, value, remark]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            {remark && <small>{remark} </small>}
            {value}
          </dd>
        </div>
      ))}
    </dl>
  );
}
