import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatTravel } from '../../report/format.ts';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { Inspector } from '../inspect/Inspector.tsx';
import { TimelineBar } from '../inspect/TimelineBar.tsx';
import { VerdictBar } from '../inspect/VerdictBar.tsx';
import { Workbench } from '../inspect/workbench.ts';
import type { Run } from '../run/run.ts';
import type { Session } from '../session.ts';
import { snapshot } from '../view/snapshot.ts';
import type { Viewport } from '../view/viewport.ts';
import { PartView } from './PartView.tsx';
import { Setup } from './Setup.tsx';

export function Simulation({ session }: { session: Session }): JSX.Element {
  const [bench] = useState(() => new Workbench(session.run));
  const viewport = useSignal<Viewport | undefined>(undefined);
  const run = session.run.value;
  const picture = ({ model, progress }: Run): Promise<Blob> => {
    if (!viewport.value || session.fault.value) throw new Error('the part is not being drawn');
    const row = bench.live.value ? progress.value?.row : bench.timeline.row.value;
    const tool = model.stages[row?.stage ?? 0].leadTool;
    const caption = `${model.scene.name ?? 'The part'}, at ${formatTravel(row?.tools[tool].travel ?? 0)} of ${tool} travel`;
    return snapshot(viewport.value.fresh(), bench, viewport.value.overlay.value, caption);
  };
  return (
    <main>
      <Setup session={session} />
      <PartView session={session} bench={bench} viewport={viewport} />
      <TimelineBar bench={bench}>
        {run && <ExportMenu run={run} picture={() => picture(run)} limit={bench.limits.limit.value} />}
      </TimelineBar>
      <VerdictBar session={session} bench={bench} />
      <Inspector bench={bench} />
    </main>
  );
}
