import { batch, signal } from '@preact/signals';
import { z } from 'zod';
import { builtInTexts } from '../../scene/library.ts';
import { parseMaterial } from '../../scene/parse.ts';
import { TURNS, type Choice, type Choices } from '../files/choice.ts';
import type { Arrangement } from '../files/intake.ts';
import type { Loaded } from '../files/load.ts';
import { stemOf, type Item } from '../files/shelf.ts';
import { checksumOf } from './link.ts';
import { Store, Stored } from './store.ts';

/** A scene's text in the editor, sound or not, and the text that it started from. */
export interface Draft {
  readonly base: string;
  readonly text: string;
}

/** How a scene last ran: its changed values and the roles of the user's files. */
export interface Setup {
  readonly set: readonly string[];
  readonly choices: Choices;
  /** The checksum of its link, by which a reload finds it. */
  readonly link?: number;
}

const indices = z.instanceof(Uint32Array);
const part = z.object({ name: z.string(), points: z.instanceof(Float64Array), triangles: indices, quads: indices });
/** A mesh is kept as it was read, or each visit would tessellate every STEP file again. */
const item = z.object({
  bytes: z.instanceof(Uint8Array),
  content: z.union([
    z.object({ kind: z.enum(['scene', 'material', 'drawing', 'law', 'include']) }),
    z.object({ kind: z.literal('mesh'), mesh: z.object({ parts: z.array(part), warnings: z.array(z.string()) }) }),
    z.object({ kind: z.literal('unreadable'), error: z.string() }),
  ]),
});
const choice = z.object({
  file: z.string(),
  part: z.string().optional(),
  scale: z.union([z.number(), z.string()]).optional(),
  turn: z.enum(Object.keys(TURNS) as NonNullable<Choice['turn']>[]).optional(),
  centred: z.boolean().optional(),
});
const setup = z.object({
  set: z.array(z.string()),
  choices: z.record(z.string(), choice.nullish()),
  link: z.number().optional(),
});

const material = z.string().refine((text) => {
  try {
    return parseMaterial(text);
  } catch {
    return false;
  }
});

const REMEMBERED_LAWS = 50;
/** The name of a record that is the only one of its kind. */
const ONLY = '';

/** The user's work, which outlasts the page and its graphics device. */
export class Workspace {
  readonly store = new Store();
  /** Dropped files, and scenes from the editor. */
  readonly files = new Stored<Item>(this.store, 'file', item);
  /** These two are by the scene's name. */
  readonly drafts = new Stored<Draft>(this.store, 'draft', z.object({ base: z.string(), text: z.string() }));
  readonly setups = new Stored<Setup>(this.store, 'setup', setup);
  /** The text of each scene that came by link. It is not stored until the user works on it. */
  readonly linked = signal<ReadonlyMap<string, string>>(new Map());
  private readonly calibrations = new Stored(this.store, 'calibration', material);
  private readonly laws = new Stored(this.store, 'laws', z.array(z.string()));

  /** The file of the last material that was calibrated. */
  get calibration(): string | undefined {
    return this.calibrations.value.get(ONLY);
  }

  set calibration(text: string | undefined) {
    this.calibrations.set(ONLY, text);
  }

  /** Whether WGSL is built in, or is code that the user has run or allowed before. */
  trusts(code: string): boolean {
    return [...builtInTexts.values(), ...(this.laws.value.get(ONLY) ?? [])].includes(code);
  }

  trust(code: string): void {
    if (this.trusts(code)) return;
    this.laws.set(ONLY, [...(this.laws.value.get(ONLY) ?? []), code].slice(-REMEMBERED_LAWS));
  }

  /** Keeps how a scene ran, if anything of the user's is in it. Without `loaded`, it was refused. */
  remember({ address: { scene, set }, choices }: Arrangement, loaded?: Loaded): void {
    const code = loaded?.scene.blank.material.law?.code;
    if (code !== undefined) this.trust(code);
    const hasRoles = Object.values(choices).some((choice) => choice !== undefined);
    if (hasRoles) this.adopt(scene);
    // Opening a built-in scene as it is must not take the place of the one with the user's files.
    const usesFiles = !this.linked.value.has(scene) && loaded !== undefined && loaded.dropped.length > 0;
    if (!hasRoles && !usesFiles && !this.files.value.has(scene)) return;
    if (loaded) this.setups.set(scene, { set, choices, link: checksumOf(loaded.portable) });
    else if (!this.setups.value.has(scene)) this.setups.set(scene, { set, choices });
  }

  /** A name for a scene's file that is not in use. */
  freeName(stem: string): string {
    for (let count = 1; ; count++) {
      const name = `${stem}${count > 1 ? `-${count}` : ''}.json`;
      if (![this.files, this.drafts, this.linked].some((kind) => kind.value.has(name))) return name;
    }
  }

  /** Renames a stored scene, so that it does not hide another of that name. */
  moveAside(name: string): void {
    if (!this.files.value.has(name)) return;
    const free = this.freeName(`my-${stemOf(name)}`);
    this.files.set(free, this.files.value.get(name));
    this.drafts.set(free, this.drafts.value.get(name));
    this.setups.set(free, this.setups.value.get(name));
    this.forget(name);
  }

  keepScene(name: string, text: string): void {
    this.files.set(name, { bytes: new TextEncoder().encode(text), content: { kind: 'scene' } });
  }

  /** Makes a scene that came by link one of the user's own. */
  adopt(name: string): void {
    const text = this.linked.value.get(name);
    if (text !== undefined && !this.files.value.has(name)) this.keepScene(name, text);
  }

  /** Keeps the editor's text, and with it a scene that came by link, so that a reload finds both. */
  keepDraft({ address: { scene, set }, choices }: Arrangement, draft: Draft | undefined): void {
    if (draft && this.linked.value.has(scene) && !this.files.value.has(scene)) {
      this.adopt(scene);
      this.setups.set(scene, { set, choices, link: checksumOf(draft.base) });
    }
    this.drafts.set(scene, draft);
  }

  /** Forgets a file or a scene, with its draft and its setup. */
  forget(name: string): void {
    batch(() => [this.files, this.drafts, this.setups].forEach((kind) => kind.set(name, undefined)));
  }

  forgetAll(): void {
    batch(() => {
      for (const kind of [this.files, this.drafts, this.setups, this.calibrations, this.laws]) {
        kind.value = new Map<string, never>();
      }
    });
  }
}
