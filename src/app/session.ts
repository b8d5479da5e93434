import { batch, signal } from '@preact/signals';
import { buildModel } from '../model/build.ts';
import type { Model } from '../model/model.ts';
import { InputError } from '../scene/errors.ts';
import { parseScene } from '../scene/parse.ts';
import { formatAddress, type Address, type Sources } from './address.ts';
import { messageOf } from './format.ts';
import type { Engine } from './run/engine.ts';
import { Run } from './run/run.ts';

/** The scene that is open, and its current run. */
export class Session {
  readonly address = signal<Address>({ scene: '', set: [] });
  readonly run = signal<Run | undefined>();
  /** Why the last scene or change was refused. The run from before it goes on. */
  readonly refusal = signal<string | undefined>();
  /** Set once the device is lost; nothing runs after that. */
  readonly fault = signal<string | undefined>();

  constructor(
    readonly engine: Engine,
    readonly sources: Sources,
  ) {
    void engine.device?.lost.then(({ message }) => {
      this.fault.value = `The graphics device was lost${message ? `: ${message}` : '.'}`;
    });
  }

  /** Runs the scene at `address`, and returns true; or sets `refusal` and changes nothing else. */
  open(address: Address): boolean {
    let model: Model;
    try {
      model = this.build(address);
    } catch (error) {
      this.refusal.value = messageOf(error);
      return false;
    }
    history.replaceState(null, '', formatAddress(address));
    batch(() => {
      this.address.value = address;
      this.refusal.value = undefined;
      this.start(model, false);
    });
    return true;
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
