import { batch, signal } from '@preact/signals';
import { requireCompiles } from '../../material/user/interface.ts';
import { requireElementLimit } from '../../model/limits.ts';
import { isTree, valueAt } from '../../scene/faults.ts';
import { outlineFaults } from '../../scene/geometryChecks.ts';
import { builtInMaterials } from '../../scene/library.ts';
import type { OpenScene } from '../../scene/open.ts';
import { sceneSchema } from '../../scene/schema.ts';
import { lawName } from '../../scene/userLaw.ts';
import { treeOf } from '../catalogue.ts';
import type { Loaded } from '../files/load.ts';
import { LAW_PATH } from '../files/written.ts';
import type { Session } from '../session.ts';
import { DRAFT, problemsOf, type Problem } from './problems.ts';
import type { Meshed, Reply } from './worker.ts';

/** A finer blank is not meshed until it is run: half of a number that is being typed may ask for one. */
export const MOST_ELEMENTS = 100_000;

/** What is known of one text. */
export interface Findings {
  readonly text: string;
  readonly problems: readonly Problem[];
  /** The scene, if it has no problems. */
  readonly loaded?: Loaded;
  /** Roughly, without meshing. */
  readonly elements?: number;
  readonly meshed?: Meshed;
}

/** A scene that can be drawn, with its text, and with its press once that has been rehearsed. */
export interface Drawable extends OpenScene {
  readonly text: string;
  readonly press?: Meshed;
}

/** The shapes of a scene that was refused, if they are sound in themselves: a punch that is too wide can be drawn. */
function shapesOf(tree: unknown): OpenScene | undefined {
  if (!isTree(tree) || !isTree(tree.blank)) return undefined;
  const { tools, stages } = tree;
  const blank = { ...tree.blank, material: treeOf(builtInMaterials.get('steel')) };
  const scene = sceneSchema.safeParse({ blank, tools, stages }).data;
  return scene && outlineFaults(scene).length === 0 ? { scene, assets: {} } : undefined;
}

/** Checks the editor's text as a run would, and meshes it in a worker. */
export class Checker {
  readonly findings = signal<Findings | undefined>();
  /** The last scene that could be drawn, and its text. */
  readonly drawable = signal<Drawable | undefined>();
  /** The last press that could be rehearsed. */
  readonly press = signal<Meshed | undefined>();
  private latest?: object;
  private worker?: Worker;
  /** Settles the job that the worker has. */
  private pending?: (reply: Reply) => void;

  constructor(private readonly session: Session) {}

  /** A later call takes the place of this one, which then publishes nothing. */
  async check(text: string): Promise<void> {
    const { loader, engine, shelf } = this.session;
    const turn = (this.latest = {});
    const publish = (findings: Omit<Findings, 'text'>, shapes?: OpenScene): void => {
      if (this.latest !== turn) return;
      batch(() => {
        this.findings.value = { text, ...findings };
        if (shapes) this.drawable.value = { text, ...shapes, press: findings.meshed };
        if (findings.meshed) this.press.value = findings.meshed;
      });
    };
    let loaded: Loaded | undefined;
    try {
      loaded = await loader.load({
        name: DRAFT,
        source: text,
        origin: 'draft',
        set: [],
        choices: {},
        shelf: shelf.value,
      });
      const elements = requireElementLimit(loaded.scene);
      engine.check(loaded.scene);
      if (engine.device) await requireCompiles(engine.device, loaded.scene.blank.material.law);
      // A draw's tools would jump to home and back with every change, so its drawing waits for the press to be opened.
      const waits = elements <= MOST_ELEMENTS && this.drawable.peek()?.press?.strokes.some(({ draw }) => draw);
      publish({ problems: [], loaded, elements }, waits ? undefined : loaded);
      if (elements > MOST_ELEMENTS || this.latest !== turn) return;
      const reply = await this.mesh(loaded);
      if ('error' in reply) throw new Error(reply.error);
      publish({ problems: [], loaded, meshed: reply }, loaded);
    } catch (error) {
      const tree = treeOf(text);
      const file = loaded?.scene.blank.material.law?.file ?? valueAt(tree, [...LAW_PATH, 'file']);
      const problems = problemsOf(error, typeof file === 'string' ? lawName(file) : undefined);
      publish({ problems }, loaded ?? this.withMeshes(shapesOf(tree)));
    }
  }

  /** Mesh tools stay as they were last read. */
  private withMeshes(shapes: OpenScene | undefined): OpenScene | undefined {
    return shapes && { ...shapes, assets: this.drawable.peek()?.assets ?? {} };
  }

  private mesh({ scene, assets: { tools, blank, warnings } }: OpenScene): Promise<Reply> {
    // A busy worker reads no messages, so it is ended.
    if (this.pending) {
      this.worker?.terminate();
      this.worker = undefined;
      this.pending({ error: 'The scene has changed.' });
    }
    const worker = (this.worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    return new Promise((resolve) => {
      this.pending = resolve;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        this.pending = undefined;
        resolve(data);
      };
      worker.onerror = ({ message }) => resolve({ error: message || "The editor's worker could not be loaded." });
      worker.postMessage({ scene, assets: { tools, blank, warnings } } satisfies OpenScene);
    });
  }
}
