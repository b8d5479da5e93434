import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { CRACK_COLOUR, FIELDS } from '../../report/fields.ts';
import { formatAddress, SIMULATION_VIEW } from '../address.ts';
import type { Session } from '../session.ts';
import { cardsOf, PICTURE_SIZE, type Card } from './cards.ts';
import './gallery.css';

/** The address of each picture. scripts/writeGallery.ts makes them. */
const PICTURES = import.meta.glob<string>('./pictures/*.webp', { query: '?no-inline', import: 'default', eager: true });

function SceneCard({ card, session }: { card: Card; session: Session }): JSX.Element {
  const { name, title, description, sheet } = card;
  const open = (event: MouseEvent): void => {
    // With a modifier, the browser opens the link in another tab or window.
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    void session.select(name).then(() => session.show(SIMULATION_VIEW));
  };
  return (
    <li class="scene-card">
      <img loading="lazy" {...PICTURE_SIZE} src={PICTURES[`./pictures/${name}.webp`]} alt="" />
      <h3>
        <a
          href={formatAddress({ scene: name, set: [] })}
          aria-current={name === session.address.value.scene}
          onClick={open}
        >
          {title}
        </a>
      </h3>
      <p class="scene-sheet">{sheet}</p>
      <p class="description">{description}</p>
    </li>
  );
}

export default function GalleryView({ session }: { session: Session }): JSX.Element {
  const groups = useMemo(() => cardsOf(session.sources.peek()), [session]);
  const [thickness] = FIELDS;
  return (
    <main class="gallery">
      <div class="gallery-lead">
        <p>Choose a scene to run it, then change its values or drop your own tools on it.</p>
        <p class="gallery-key">
          Thinner
          <span style={{ width: '72px', background: `linear-gradient(to right, ${thickness.colours.join()})` }} />
          Thicker
          <span style={{ width: '10px', marginLeft: '12px', background: CRACK_COLOUR }} />
          Crack
        </p>
      </div>
      {groups.map(({ label, cards }) => (
        <section key={label} aria-label={label}>
          <h2>{label}</h2>
          <ul>
            {cards.map((card) => (
              <SceneCard key={card.name} card={card} session={session} />
            ))}
          </ul>
        </section>
      ))}
    </main>
  );
}
