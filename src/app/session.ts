import { batch, computed, signal } from '@preact/signals';
import { buildModel } from '../model/build.ts';
import type { Model } from '../model/model.ts';
import type { Assets } from '../scene/assets.ts';
import { InputError } from '../scene/errors.ts';
import {
  DEFAULT_SCENE,
  formatAddress,
  LABORATORY_VIEW,
  readAddress,
  SERVED_SCENE,
  SIMULATION_VIEW,
  type Address,
  type Sources,
} from './address.ts';
import { treeOf } from './catalogue.ts';
import { sortOut, type LabFile } from './files/laboratory.ts';
import { Loader, type Loaded } from './files/load.ts';
import { namedFiles } from './files/named.ts';
import { nameOn, namesOf, withFiles, type Shelf } from './files/shelf.ts';
import { assign, slotsOf, type Choices } from './files/slots.ts';
import { messageOf } from '../report/format.ts';
import { withMaterial } from './parameters.ts';
import type { Engine } from './run/engine.ts';
import { Run } from './run/run.ts';

/** The view and the scene that are open, the user's files, and the scene's current run. */
export class Session {
  readonly view = signal(SIMULATION_VIEW);
  /** That of the run. */
  readonly address = signal<Address>({ scene: '', set: [] });
  readonly shelf = signal<Shelf>(new Map());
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
  private readonly loader = new Loader();
  /** The end of the queue of changes. */
  private settled: Promise<void> = Promise.resolve();
  /** Those of the run. */
  assets: Assets = {};
  /** Changes when the run is of another part, rather than of the same one with other values. */
  subject = '';

  readonly sources = computed((): Sources => {
    const shelf = this.shelf.value;
    const dropped = [...shelf].filter(([, { content }]) => content.kind === 'scene');
    return new Map([...this.given, ...dropped.map(([name, { bytes }]) => [name, bytes] as const)]);
  });
  readonly materials = computed(() => namesOf(this.shelf.value, 'material'));
  /** The scene that files go into. */
  private readonly target = computed(
    (): Address =>
      this.waiting.value ?? (this.address.value.scene ? this.address.value : { scene: DEFAULT_SCENE, set: [] }),
  );
  readonly slots = computed(() => slotsOf(treeOf(this.sources.value.get(this.target.value.scene))));

  constructor(
    readonly engine: Engine,
    private readonly given: Sources,
  ) {
    void engine.device?.lost.then(({ message }) => {
      this.fault.value = `The graphics device was lost${message ? `: ${message}` : '.'}`;
    });
  }

  /** Runs the scene at `address`; or sets `refusal` and leaves the run alone. */
  open({ view = this.view.value, ...address }: Address): Promise<void> {
    this.view.value = view;
    return this.enqueue(() => this.load(address));
  }

  /** Opens a scene with its own tools and values. The dropped files stay on offer. */
  select(scene: string): Promise<void> {
    return this.enqueue(() => this.load(this.turnTo(scene)));
  }

  choose(choices: Choices): Promise<void> {
    this.choices.value = choices;
    return this.enqueue(() => this.load(this.target.value));
  }

  /** Scales the file that the key `owner` names. A dropped file has one unit, in whichever slots it is. */
  rescale(owner: string, scale: number): Promise<void> {
    const choices = this.choices.value;
    const file = choices[owner.replace(/^blank\.(outline|mesh)$/, 'blank')]?.file;
    if (file !== undefined) {
      const scaled = Object.entries(choices).map(
        ([key, old]) => [key, old?.file === file ? { ...old, scale } : old] as const,
      );
      return this.choose(Object.fromEntries(scaled));
    }
    const { scene, set } = this.target.value;
    this.waiting.value = {
      scene,
      set: [...set.filter((old) => !old.startsWith(`${owner}.scale=`)), `${owner}.scale=${scale}`],
    };
    return this.choose(choices);
  }

  /** Reads the user's files, puts each to the use that it seems meant for, and runs the result. */
  drop(all: readonly File[]): Promise<void> {
    return this.enqueue(async () => {
      const [labFiles, files] = await sortOut(all, this.view.value === LABORATORY_VIEW);
      if (labFiles.length > 0) {
        this.labFiles.value = labFiles;
        this.show(LABORATORY_VIEW);
      }
      if (files.length === 0 || this.fault.value) return;
      this.show(SIMULATION_VIEW);
      const { shelf, fresh, errors } = await withFiles(this.shelf.value, files);
      this.shelf.value = shelf;
      const newOf = (kind: 'scene' | 'material', names: string[]): string | undefined =>
        namesOf(shelf, kind).find((name) => names.includes(name));
      const scene = newOf('scene', fresh);
      const address = scene === undefined ? this.target.value : this.turnTo(scene);
      this.fileErrors.value = errors;
      if (fresh.length === 0) return;

      const dropped = shelf.has(address.scene);
      const named = dropped
        ? namedFiles(treeOf(shelf.get(address.scene)?.bytes)).map((path) => nameOn(shelf, path))
        : [];
      // A scene that comes with files says itself what they are.
      const spare = scene === undefined ? fresh.filter((name) => !named.includes(name)) : [];
      const { choices, notes } = assign(spare, shelf, this.slots.value, this.choices.value);
      const material = newOf('material', spare);
      this.choices.value = choices;
      await this.load(material ? { ...address, set: withMaterial(address.set, material) } : address, notes);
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
    const address = this.run.value ? this.address.value : readAddress(location.search);
    // No address leads back to a dropped scene.
    return formatAddress({ ...(this.shelf.value.has(address.scene) ? readAddress('') : address), view });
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

  private turnTo(scene: string): Address {
    this.choices.value = {};
    this.fileErrors.value = [];
    return (this.waiting.value = { scene, set: [] });
  }

  private read({ scene: name, set }: Address): Promise<Loaded> {
    const [sources, shelf] = [this.sources.value, this.shelf.value];
    const source = sources.get(name);
    if (source instanceof Error) throw source;
    if (source === undefined) {
      throw new InputError(`There is no scene "${name}". The scenes are ${[...sources.keys()].join(', ')}.`);
    }
    const origin = shelf.has(name) ? 'dropped' : name === SERVED_SCENE ? 'served' : 'built-in';
    return this.loader.load({ name, source, origin, set, shelf, choices: this.choices.value });
  }

  private async load(address: Address, guesses: readonly string[] = []): Promise<void> {
    if (guesses.length > 0) this.notes.value = guesses;
    const { scene, assets, notes } = await this.read(address);
    this.engine.check(scene);
    const model = buildModel(scene, assets);
    this.assets = assets;
    this.subject = JSON.stringify([address.scene, this.choices.value]);
    this.held = this.view.value !== SIMULATION_VIEW;
    batch(() => {
      this.address.value = address;
      this.notes.value = [...guesses, ...notes];
      this.waiting.value = this.refusal.value = undefined;
      this.start(model, this.held);
    });
    history.replaceState(null, '', this.addressOf(this.view.value));
  }

  private start(model: Model, paused: boolean): void {
    const previous = this.run.value;
    const run = new Run(model);
    run.gate.paused.value = paused;
    this.run.value = run;
    run.start(this.engine, previous);
  }
}
