import { batch, signal } from '@preact/signals';
import { buildModel } from '../model/build.ts';
import type { Model } from '../model/model.ts';
import { InputError } from '../scene/errors.ts';
import { parseScene } from '../scene/parse.ts';
import { formatAddress, readAddress, SIMULATION_VIEW, type Address, type Sources } from './address.ts';
import { messageOf } from './format.ts';
import type { Engine } from './run/engine.ts';
import { Run } from './run/run.ts';

/** The view and the scene that are open, and the scene's current run. */
export class Session {
  readonly view = signal(SIMULATION_VIEW);
  readonly address = signal<Address>({ scene: '', set: [] });
  readonly run = signal<Run | undefined>();
  /** Why the last scene or change was refused. The run from before it goes on. */
  readonly refusal = signal<string | undefined>();
  /** Set once the device is lost; nothing runs after that. */
  readonly fault = signal<string | undefined>();
  /** Whether the run is paused only because another view is open. */
  private held = false;

  constructor(
    readonly engine: Engine,
    readonly sources: Sources,
  ) {
    void engine.device?.lost.then(({ message }) => {
      this.fault.value = `The graphics device was lost${message ? `: ${message}` : '.'}`;
    });
  }

  /** Runs the scene at `address`, and returns true; or sets `refusal` and changes nothing else. */
  open({ view = this.view.value, ...address }: Address): boolean {
    this.view.value = view;
    let model: Model;
    try {
      model = this.build(address);
    } catch (error) {
      this.refusal.value = messageOf(error);
      return false;
    }
    history.replaceState(null, '', formatAddress({ ...address, view }));
    this.held = view !== SIMULATION_VIEW;
    batch(() => {
      this.address.value = address;
      this.refusal.value = undefined;
      this.start(model, this.held);
    });
    return true;
  }

  /** The page's address with another view open. */
  addressOf(view: string): string {
    return formatAddress({ ...(this.run.value ? this.address.value : readAddress(location.search)), view });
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

  private build({ scene: name, set }: Address): Model {
    const source = this.sources.get(name);
    if (source instanceof Error) throw source;
    if (source === undefined) {
      throw new InputError(`There is no scene "${name}". The scenes are ${[...this.sources.keys()].join(', ')}.`);
    }
    const scene = parseScene(source, { file: name, set });
    this.engine.check(scene);
    return buildModel(scene);
  }

  private start(model: Model, paused: boolean): void {
    const previous = this.run.value;
    const run = new Run(model);
    run.gate.paused.value = paused;
    this.run.value = run;
    run.start(this.engine, previous);
  }
}
