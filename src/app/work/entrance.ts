import { signal } from '@preact/signals';
import { messageOf } from '../../report/format.ts';
import { readAddress, SIMULATION_VIEW } from '../address.ts';
import type { Session } from '../session.ts';
import { readLink, type Arrival } from './arrival.ts';
import { checksumOf } from './link.ts';

/** Whether WGSL that a link carries may run. */
export interface Question {
  readonly codes: readonly string[];
  answer(allowed: boolean): void;
}

/**
 * The one way from the page's address into the session. A link with WGSL that the user has not allowed stays out here,
 * so no view can compile it.
 */
export class Entrance {
  readonly question = signal<Question | undefined>();

  constructor(private readonly session: Session) {}

  /** Opens a link, or asks first. */
  async follow(link: Pick<URL, 'search' | 'hash'>): Promise<void> {
    const { session } = this;
    this.question.value = undefined;
    session.view.value = readAddress(link.search).view ?? SIMULATION_VIEW;
    try {
      const arrival = readLink(link);
      const codes = arrival.codes.filter((code) => !session.work.trusts(code));
      if (codes.length === 0) await this.admit(arrival);
      else this.question.value = { codes, answer: (allowed) => this.settle(arrival, allowed) };
    } catch (error) {
      this.refuse(messageOf(error));
    }
  }

  private settle(arrival: Arrival, allowed: boolean): void {
    this.question.value = undefined;
    if (allowed) {
      for (const code of arrival.codes) this.session.work.trust(code);
      void this.admit(arrival);
    } else this.refuse('The link was not opened, as you did not allow its code.');
  }

  private refuse(reason: string): void {
    this.session.refusal.value = reason;
    this.session.show(SIMULATION_VIEW);
  }

  private async admit({ address, text }: Arrival): Promise<void> {
    const { session } = this;
    const { work } = session;
    if (text === undefined) return session.visit(address);
    const own = address.set.length === 0 ? await this.sceneBehind(text) : undefined;
    if (own !== undefined) return session.resume(own);
    const scene = work.freeName('linked');
    work.linked.value = new Map(work.linked.value).set(scene, text);
    return session.visit({ scene, set: address.set });
  }

  /** The user's own scene whose link this is, as after a reload. */
  private async sceneBehind(text: string): Promise<string | undefined> {
    const sum = checksumOf(text);
    for (const [scene, { set, choices, link }] of this.session.work.setups.value) {
      if (link !== sum) continue;
      // Its files may have been replaced or forgotten since.
      const loaded = await this.session.read({ scene, set }, choices).catch(() => undefined);
      if ((loaded?.portable ?? this.session.work.drafts.value.get(scene)?.base) === text) return scene;
    }
    return undefined;
  }
}
