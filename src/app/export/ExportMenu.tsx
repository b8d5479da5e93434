import type { JSX } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../report/format.ts';
import type { FormingLimit } from '../../report/limit.ts';
import type { Run } from '../run/run.ts';
import { save } from '../save.ts';
import './export.css';
import type { Order } from './files.ts';
import { orderFile } from './order.ts';

interface Props {
  readonly run: Run;
  /** The part as it is shown, as a PNG. */
  readonly picture: () => Promise<Blob>;
  /** The material's limit curve, if it is known by now. Otherwise an export that needs it computes it. */
  readonly limit?: FormingLimit;
}

type FileName = Order['file'] | 'picture.png';

const RESULTS: readonly (readonly [label: string, file: FileName])[] = [
  ['Picture (PNG)', 'picture.png'],
  ['Report (HTML)', 'report.html'],
  ['Plots (CSV)', 'plots.zip'],
  ['ParaView (zip)', 'paraview.zip'],
];
const PARTS = ['part.stl', 'part.inp', 'part.k'] as const;

/** px: the menu's width, and what it keeps clear of its button and of the window's edges. */
const [WIDTH, GAP] = [232, 6];

/** Under its button, or over it where there is more room. */
function placeBy(button: HTMLElement, { style }: HTMLElement): void {
  const { top, bottom, left, right } = button.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const isBelow = clientHeight - bottom >= top;
  Object.assign(style, {
    width: `${WIDTH}px`,
    left: `${left + WIDTH + GAP <= clientWidth ? left : Math.max(GAP, right - WIDTH)}px`,
    top: isBelow ? `${bottom + GAP}px` : 'auto',
    bottom: isBelow ? 'auto' : `${clientHeight - top + GAP}px`,
    maxHeight: `${(isBelow ? clientHeight - bottom : top) - 2 * GAP}px`,
  });
}

/** The arrow keys, Home and End move among the items. The browser sees to Tab and Escape. */
function moveFocus(event: KeyboardEvent, menu: HTMLElement): void {
  const items = [...menu.querySelectorAll<HTMLElement>('button:enabled')];
  const at = items.findIndex((item) => item === document.activeElement);
  const moves: Partial<Record<string, number>> = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 };
  const next = moves[event.key];
  if (next === undefined) return;
  event.preventDefault();
  event.stopPropagation();
  menu.togglePopover(true);
  items.at(next % items.length)?.focus();
}

/** Everything that can be taken away from a run. */
export function ExportMenu({ run, picture, limit }: Props): JSX.Element {
  const id = useId();
  const [opener, menu] = [useRef<HTMLButtonElement>(null), useRef<HTMLDivElement>(null)];
  const [pending, setPending] = useState<readonly FileName[]>([]);
  const [failure, setFailure] = useState<{ readonly run: Run; readonly message: string }>();
  const [summary, frame] = [run.summary.value, run.frame.value];
  const result = summary && frame && { summary, frame, history: run.history.value };

  const take = async (file: FileName): Promise<void> => {
    if (pending.includes(file)) return;
    setPending((files) => [...files, file]);
    setFailure(undefined);
    try {
      const wantsStresses = file === 'part.inp' || file === 'part.k';
      const stresses = wantsStresses ? await run.readStresses() : undefined;
      if (file === 'picture.png') save(file, await picture());
      else if (result)
        save(file, await orderFile({ file, model: run.model, result, limit, stresses }, run.frames.value));
      const isLacking = wantsStresses && !stresses;
      if (isLacking)
        setFailure({ run, message: `${file} holds no stress, since the solver's state could not be read.` });
      menu.current?.togglePopover(isLacking);
    } catch (error) {
      setFailure({ run, message: `${file} could not be made: ${messageOf(error).replace(/\.$/, '')}.` });
      menu.current?.togglePopover(true);
    } finally {
      setPending((files) => files.filter((each) => each !== file));
    }
  };
  const item = (label: string, file: FileName, isReady: boolean): JSX.Element => (
    <button key={file} disabled={!isReady} aria-busy={pending.includes(file)} onClick={() => void take(file)}>
      {label}
    </button>
  );

  return (
    <div
      class="export"
      onKeyDown={(event) => menu.current && moveFocus(event, menu.current)}
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (relatedTarget instanceof Node && !currentTarget.contains(relatedTarget)) menu.current?.togglePopover(false);
      }}
    >
      <button ref={opener} popovertarget={id} aria-busy={pending.length > 0}>
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
          <path d="M12 3v12m-5-5 5 5 5-5M4 20h16" />
        </svg>
        Export
      </button>
      <div
        id={id}
        ref={menu}
        popover="auto"
        role="group"
        aria-label="Files to export"
        onBeforeToggle={({ currentTarget }) => opener.current && placeBy(opener.current, currentTarget)}
      >
        {RESULTS.map(([label, file]) => item(label, file, file === 'picture.png' || result !== undefined))}
        <div class="export-parts" role="group" aria-label="The formed part">
          {PARTS.map((file) => item(file, file, result !== undefined && !run.error.value))}
        </div>
        {!run.ended.value && <p>The other files are ready when the run ends.</p>}
        {failure?.run === run && (
          <p class="notice error" role="alert">
            {failure.message}
          </p>
        )}
      </div>
    </div>
  );
}
