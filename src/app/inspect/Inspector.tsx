import type { ComponentType, JSX, TargetedKeyboardEvent } from 'preact';
import type { Run } from '../run/run.ts';
import { EarlierRuns } from './EarlierRuns.tsx';
import { EdgePanel } from './EdgePanel.tsx';
import { ElementPanel } from './ElementPanel.tsx';
import { EnergyPanel, ResultsPanel } from './HistoryPanels.tsx';
import './inspect.css';
import { LimitsPanel } from './LimitsPanel.tsx';
import { FORMABILITY, THICKNESS } from './quantities.ts';
import { SectionPanel } from './SectionPanel.tsx';
import { TABS, type Tab, type Workbench } from './workbench.ts';

const PANELS: Record<Tab, ComponentType<{ bench: Workbench; run: Run }>> = {
  Results: ResultsPanel,
  Limits: LimitsPanel,
  Section: SectionPanel,
  Element: ElementPanel,
  Edge: EdgePanel,
  Energy: EnergyPanel,
};
const COMPARED: readonly Tab[] = ['Results', 'Section', 'Edge'];

/** The plots and figures of a run, a tab for each question. */
export function Inspector({ bench }: { bench: Workbench }): JSX.Element {
  const [tab, run] = [bench.tab.value, bench.run.value];
  const open = (next: Tab): void => {
    bench.tab.value = next;
    // The part takes the diagram's colours while that is open, unless the user has chosen others.
    if (next === 'Limits' && bench.field.value === THICKNESS) bench.field.value = FORMABILITY;
    else if (next === 'Section' && bench.field.value === FORMABILITY) bench.field.value = THICKNESS;
  };
  const onKeyDown = ({ key, currentTarget }: TargetedKeyboardEvent<HTMLElement>): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    const next = (TABS.indexOf(tab) + step + TABS.length) % TABS.length;
    open(TABS[next]);
    currentTarget.querySelectorAll('button')[next].focus();
  };
  const Panel = PANELS[tab];
  return (
    <div class="inspector">
      <div class="tabs" role="tablist" aria-label="Results" onKeyDown={onKeyDown}>
        {TABS.map((each) => (
          <button
            key={each}
            role="tab"
            aria-selected={each === tab}
            tabIndex={each === tab ? 0 : -1}
            onClick={() => open(each)}
          >
            {each}
          </button>
        ))}
      </div>
      <div class="report" role="tabpanel" aria-label={tab} key={tab}>
        {run && <Panel bench={bench} run={run} />}
        {run && COMPARED.includes(tab) && <EarlierRuns bench={bench} run={run} />}
      </div>
    </div>
  );
}
