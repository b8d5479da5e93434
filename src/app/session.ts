import { batch, computed, signal } from '@preact/signals';
import { buildModel } from '../model/build.ts';
import type { Model } from '../model/model.ts';
import { messageOf } from '../report/format.ts';
import type { Assets } from '../scene/assets.ts';
import { InputError } from '../scene/errors.ts';
import type { DrawStage } from '../scene/schema.ts';
import { DEFAULT_SCENE, LABORATORY_VIEW, SERVED_SCENE, SIMULATION_VIEW, withView } from './address.ts';
import type { Address, Sources } from './address.ts';
import { treeOf } from './catalogue.ts';
import { unpacked } from './files/archive.ts';
import type { Choices } from './files/choice.ts';
import { carriedOver, drawIndexOf } from './files/draw.ts';
import { intoDraw, withFresh, withScale, type Arrangement } from './files/intake.ts';
import { sortOut, type LabFile } from './files/laboratory.ts';
import { Loader, type Loaded, type Request } from './files/load.ts';
import { namesOf, withFiles } from './files/shelf.ts';
import { slotsOf } from './files/slots.ts';
import { refusedText } from './files/written.ts';
import { withAction, withMaterial } from './parameters.ts';
import type { Engine } from './run/engine.ts';
import { Run } from './run/run.ts';
import { linksOf, type Shared } from './work/sharing.ts';
import type { Workspace } from './work/workspace.ts';

/** The view and the scene that are open, the user's files, and the scene's current run. */
export class Session {
  readonly view = signal(SIMULATION_VIEW);
  /** That of the run. */
  readonly address = signal<Address>({ scene: '', set: [] });
  /** The run's scene, to save and to link to. */
  readonly shared = signal<Shared | undefined>();
  /** The scene for the editor: the run's with all its changes, or one that could not be opened. */
  readonly written = signal<(Arrangement & { readonly text: string }) | undefined>();
  readonly shelf: Workspace['files'];
  /** They stand even while they are refused, as the next file or the next change may make them fit. */
  readonly choices = signal<Choices>({});
  /** Those of the last drop that had any for the laboratory. */
  readonly labFiles = signal<readonly LabFile[]>([]);
  /** Why files of the last drop could not be read. */
  readonly fileErrors = signal<readonly string[]>([]);
  /** What was guessed or changed to suit the files. */
  readonly notes = signal<readonly string[]>([]);
  readonly loading = signal(false);
  readonly run = signal<Run | undefined>();
  /** Why the last scene or change was refused. The run from before it goes on. */
  readonly refusal = signal<string | undefined>();
  /** Set once the device is lost; nothing runs after that. */
  readonly fault = signal<string | undefined>();
  /** Whether the run is paused only because another view is open. */
  private held = false;
  /** A dropped scene that could not be opened yet. */
  private readonly waiting = signal<Address | undefined>();
  readonly loader: Loader;
  /** The end of the queue of changes. */
  private settled: Promise<void> = Promise.resolve();
  /** Those of the run. */
  assets: Assets = {};
  /** Changes when the run is of another part, rather than of the same one with other values. */
  subject = '';
  /** The scene that the user's tools left when they went into a draw. */
  former: Address = { scene: DEFAULT_SCENE, set: [] };

  readonly sources = computed((): Sources => {
    const shelf = this.shelf.value;
    const dropped = [...shelf].filter(([, { content }]) => content.kind === 'scene');
    const own = dropped.map(([name, { bytes }]) => [name, bytes] as const);
    return new Map([...this.given, ...this.work.linked.value, ...own] as [string, string | Uint8Array | Error][]);
  });
  readonly materials = computed(() => namesOf(this.shelf.value, 'material'));
  /** The scene that files go into. */
  readonly target = computed((): Address => {
    const known = [this.waiting.value, this.address.value].find((each) => each && this.sources.value.has(each.scene));
    return known ?? { scene: DEFAULT_SCENE, set: [] };
  });
  private readonly source = computed(() => this.sources.value.get(this.target.value.scene));
  private readonly tree = computed(() => treeOf(this.source.value));
  readonly slots = computed(() => slotsOf(this.tree.value));
  /** Whether that scene has a draw stage. */
  readonly draws = computed(() => drawIndexOf(this.tree.value) >= 0);

  constructor(
    readonly engine: Engine,
    readonly given: Sources,
    readonly work: Workspace,
    /** Puts a session with a new device and the same work in the place of this one. */
    readonly restart: () => void,
  ) {
    this.shelf = work.files;
    this.loader = new Loader(given.get(SERVED_SCENE));
    void engine.device?.lost.then(({ message }) => {
      this.fault.value = `The graphics device was lost${message ? `: ${message}` : '.'}`;
    });
  }

  /** Runs the scene at `address`; or sets `refusal` and leaves the run alone. */
  open({ view = this.view.value, ...address }: Address): Promise<void> {
    this.view.value = view;
    return this.enqueue(() => this.load(address));
  }

  /** Opens a scene afresh, with `choices` as the roles of dropped files, and changes nothing that is stored. */
  visit({ scene, set }: Address, choices: Choices = {}): Promise<void> {
    return this.enqueue(() => this.load(this.turnTo(scene, set, choices), [], false));
  }

  /** Opens a built-in scene with its own tools and values, or one of the user's as it was left. */
  select(scene: string): Promise<void> {
    return this.shelf.value.has(scene) ? this.resume(scene) : this.visit({ scene, set: [] });
  }

  /** Opens a scene with the values and files that it last had. */
  resume(scene: string): Promise<void> {
    const { set, choices } = this.work.setups.value.get(scene) ?? {};
    return this.enqueue(() => this.load(this.turnTo(scene, set, choices)));
  }

  choose(choices: Choices): Promise<void> {
    this.choices.value = choices;
    return this.enqueue(() => this.load(this.target.value));
  }

  /** Draws the user's tools by an action. Without one, they make the strokes of the scene that they came from. */
  act(action: DrawStage['action'] | undefined): Promise<void> {
    return this.enqueue(() => {
      let [address, choices] = [this.target.value, this.choices.value];
      if (!action) {
        if (this.sources.value.has(this.former.scene)) address = this.former;
        choices = carriedOver(choices, this.slots.value, slotsOf(treeOf(this.sources.value.get(address.scene))));
      } else if (!this.draws.value) {
        this.former = address;
        ({ address, choices } = intoDraw({ address, choices }, this.source.value));
      }
      const stage = drawIndexOf(treeOf(this.sources.value.get(address.scene)));
      return this.load(
        this.turnTo(address.scene, action ? withAction(address.set, stage, action) : address.set, choices),
      );
    });
  }

  /** Scales the file that the key `owner` names. */
  rescale(owner: string, scale: number): Promise<void> {
    const { address, choices } = withScale({ address: this.target.value, choices: this.choices.value }, owner, scale);
    this.waiting.value = address;
    return this.choose(choices);
  }

  /** Reads the user's files, puts each to the use that it seems meant for, and runs the result. */
  drop(dropped: readonly File[]): Promise<void> {
    return this.enqueue(async () => {
      const all = await unpacked(dropped);
      const [labFiles, files] = await sortOut(all.files, this.view.value === LABORATORY_VIEW);
      if (labFiles.length > 0) {
        this.labFiles.value = labFiles;
        this.show(LABORATORY_VIEW);
      }
      if (files.length + all.errors.length === 0 || this.fault.value) return;
      this.show(SIMULATION_VIEW);
      const { shelf, fresh, errors } = await withFiles(this.shelf.value, files);
      this.shelf.value = shelf;
      const scene = namesOf(shelf, 'scene').find((name) => fresh.includes(name));
      const target = scene === undefined ? this.target.value : this.turnTo(scene);
      this.fileErrors.value = [...all.errors, ...errors];
      if (fresh.length === 0) return;

      this.work.adopt(target.scene);
      const [before, source] = [{ address: target, choices: this.choices.value }, this.sources.value.get(target.scene)];
      const { address, choices, notes } = withFresh(before, source, shelf, fresh);
      if (address.scene !== target.scene) [this.former, this.waiting.value] = [target, address];
      this.choices.value = choices;
      await this.load(address, notes);
    });
  }

  /** Runs the built-in cup with a material's file. If that scene is open already, it keeps its other values. */
  drawCup(material: File): Promise<void> {
    return this.enqueue(async () => {
      const { scene, set } = this.address.value;
      const isOpen = scene === DEFAULT_SCENE && Object.keys(this.choices.value).length === 0;
      this.shelf.value = (await withFiles(this.shelf.value, [material])).shelf;
      const address = { ...this.turnTo(DEFAULT_SCENE), set: withMaterial(isOpen ? set : [], material.name) };
      await this.load(address).finally(() => this.show(SIMULATION_VIEW));
    });
  }

  /** The page's address with another view open. */
  addressOf(view: string): string {
    return withView(this.shared.value?.address ?? location.search + location.hash, view);
  }

  /** Opens a view. The run waits while any view but its own is open. */
  show(view: string): void {
    history.replaceState(null, '', this.addressOf(view));
    this.view.value = view;
    const paused = this.run.value?.gate.paused;
    if (!paused || (paused.value && !this.held)) return;
    paused.value = this.held = view !== SIMULATION_VIEW;
  }

  /** Pauses or resumes; a run that has ended starts again. */
  toggle(): void {
    const run = this.run.value;
    if (run?.ended.value) this.start(run.model, false);
    else if (run) run.gate.paused.value = !run.gate.paused.value;
  }

  /** Goes back to the flat blank, and waits there. */
  reset(): void {
    if (this.run.value) this.start(this.run.value.model, true);
  }

  /** Reads a scene without running it. */
  async read({ scene: name, set }: Address, choices: Choices): Promise<Loaded> {
    const [sources, shelf] = [this.sources.value, this.shelf.value];
    const source = sources.get(name);
    if (source instanceof Error) throw source;
    if (source === undefined) {
      throw new InputError(`There is no scene "${name}". The scenes are ${[...sources.keys()].join(', ')}.`);
    }
    return this.loader.load({ name, source, origin: this.originOf(name), set, shelf, choices });
  }

  /** Changes take effect in the order in which they were asked for. */
  private enqueue(change: () => Promise<void>): Promise<void> {
    const settled = this.settled.then(change).catch((error: unknown) => {
      this.refusal.value = messageOf(error);
    });
    this.settled = settled;
    this.loading.value = true;
    return settled.then(() => {
      if (this.settled === settled) this.loading.value = false;
    });
  }

  private turnTo(scene: string, set: readonly string[] = [], choices: Choices = {}): Address {
    this.choices.value = choices;
    this.fileErrors.value = [];
    return (this.waiting.value = { scene, set });
  }

  private originOf(name: string): Request['origin'] {
    if (this.shelf.value.has(name)) return 'dropped';
    return this.work.linked.value.has(name) ? 'linked' : name === SERVED_SCENE ? 'served' : 'built-in';
  }

  private async load(address: Address, guesses: readonly string[] = [], keep = true): Promise<void> {
    if (guesses.length > 0) this.notes.value = guesses;
    const choices = this.choices.value;
    try {
      const loaded = await this.read(address, choices);
      this.engine.check(loaded.scene);
      const model = buildModel(loaded.scene, loaded.assets);
      this.assets = loaded.assets;
      this.subject = JSON.stringify([address.scene, choices]);
      this.held = this.view.value !== SIMULATION_VIEW;
      batch(() => {
        this.address.value = address;
        this.shared.value = linksOf({ address, choices }, loaded, this.originOf(address.scene), this.given);
        this.written.value = { address, choices, text: loaded.text };
        if (keep) this.work.remember({ address, choices }, loaded);
        this.notes.value = [...guesses, ...loaded.notes];
        this.waiting.value = this.refusal.value = undefined;
        this.start(model, this.held);
      });
    } catch (error) {
      if (keep) this.work.remember({ address, choices });
      // A refused value leaves the editor with the run's scene; a refused scene or revision takes its place.
      const [run, revised] = [this.address.value.scene, address === this.waiting.value && address.set.length === 0];
      if (address.scene !== run || revised) this.offerToMend(address);
      throw error;
    }
    history.replaceState(null, '', this.addressOf(this.view.value));
  }

  /** Gives the editor a scene that could not be opened. */
  private offerToMend(address: Address): void {
    const source = this.sources.value.get(address.scene);
    if (source === undefined || source instanceof Error) return;
    const text = refusedText(source, address.set, this.loader.readerOf(this.shelf.value));
    this.written.value = { address, choices: {}, text };
  }

  private start(model: Model, paused: boolean): void {
    const previous = this.run.value;
    const run = new Run(model);
    run.gate.paused.value = paused;
    this.run.value = run;
    run.start(this.engine, previous);
  }
}
