import type { JSX } from 'preact';
import { stageName } from '../../report/stageName.ts';
import type { Run } from '../run/run.ts';

/** The stages of a run that has several, with the one that it has reached, or the `replayed` one. */
export function Stages({ run, replayed }: { run: Run; replayed?: number }): JSX.Element | null {
  const { stages, scene } = run.model;
  if (stages.length < 2) return null;
  return (
    <ol class="stages" aria-label="Stages">
      {stages.map(({ leadTool }, index) => (
        <li key={index} aria-current={index === (replayed ?? run.stage.value) ? 'step' : undefined}>
          <b>{index < run.stagesDone.value ? '✓' : index + 1}</b>
          {scene.stages[index].type === 'form' ? `Form: ${leadTool}` : stageName(scene.stages[index])}
        </li>
      ))}
    </ol>
  );
}
