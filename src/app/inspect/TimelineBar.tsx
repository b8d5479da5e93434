import type { ComponentChildren, JSX } from 'preact';
import type { Model } from '../../model/model.ts';
import { formatTravel } from '../../report/format.ts';
import { stageName } from '../../report/stageName.ts';
import type { HistoryRow } from '../../results/types.ts';
import type { Workbench } from './workbench.ts';

function momentOf({ scene, stages }: Model, { stage, tools }: HistoryRow): string {
  const [given, travel] = [scene.stages[stage], formatTravel(tools[stages[stage].leadTool].travel)];
  if (given.type === 'form') return travel;
  return given.type === 'draw' ? `${stageName(given)}, ${travel}` : stageName(given);
}

/** Scrubs and replays the run's frames. `children` end the bar. */
export function TimelineBar({ bench, children }: { bench: Workbench; children: ComponentChildren }): JSX.Element {
  const [{ timeline }, run] = [bench, bench.run.value];
  const [last, crack, playing] = [timeline.frames.value.length - 1, timeline.crackIndex.value, timeline.playing.value];
  const wrinkles = timeline.wrinkleIndex.value;
  const row = bench.live.value ? run?.progress.value?.row : timeline.row.value;
  const moment = run && row ? momentOf(run.model, row) : '';
  const isNamed = run?.model.scene.stages.some(({ type }) => type === 'draw');
  return (
    <div class="timeline" role="group" aria-label="Timeline">
      <button class="replay" disabled={last < 1} onClick={() => (playing ? timeline.stop() : timeline.play())}>
        {playing ? 'Stop' : 'Replay'}
      </button>
      <div class="track">
        {wrinkles >= 0 && <i class="wrinkles" style={{ '--at': wrinkles / last }} />}
        {crack >= 0 && <i style={{ '--at': crack / last }} />}
        <input
          type="range"
          aria-label="Frame"
          aria-valuetext={moment}
          min={0}
          max={Math.max(last, 1)}
          disabled={last < 1}
          value={timeline.index.value}
          onInput={({ currentTarget }) => timeline.seek(currentTarget.valueAsNumber)}
        />
      </div>
      <span class={isNamed ? 'moment named' : 'moment'}>{moment}</span>
      {wrinkles >= 0 && <button onClick={() => timeline.seek(wrinkles)}>Go to wrinkles</button>}
      {crack >= 0 && <button onClick={() => timeline.seek(crack)}>Go to first crack</button>}
      {children}
    </div>
  );
}
