import type { ComponentType } from 'preact';
import { EDITOR_VIEW, GALLERY_VIEW, LABORATORY_VIEW } from '../address.ts';
import type { Session } from '../session.ts';

/** A view stays in the page once it has been opened, so it keeps its state. It should not compute unless `active`. */
export type ViewComponent = ComponentType<{ session: Session; active: boolean }>;

export interface ExtraView {
  readonly label: string;
  readonly load: () => Promise<{ default: ViewComponent }>;
}

/** The views beside the simulation, by their name in the address. Each is fetched when it is first opened. */
export const EXTRA_VIEWS: ReadonlyMap<string, ExtraView> = new Map([
  [GALLERY_VIEW, { label: 'Gallery', load: () => import('../gallery/GalleryView.tsx') }],
  [EDITOR_VIEW, { label: 'Edit', load: () => import('../editor/EditorView.tsx') }],
  ['window', { label: 'Process window', load: () => import('../sweep/WindowView.tsx') }],
  [LABORATORY_VIEW, { label: 'Laboratory', load: () => import('../lab/LabView.tsx') }],
  ['study', { label: 'Mesh study', load: () => import('../study/StudyView.tsx') }],
  ['bench', { label: 'Benchmark', load: () => import('../bench/BenchView.tsx') }],
]);
