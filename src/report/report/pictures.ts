import { base64 } from '../../formats/base64.ts';
import { unmoved } from '../../geometry/space.ts';
import type { Model } from '../../model/model.ts';
import { FRAME_CELL } from '../../results/frame.ts';
import { STRESS_FIELDS, stressField } from '../../results/stressFields.ts';
import type { RunResult } from '../../results/types.ts';
import { CRACK_COLOUR, type Field, FIELDS, fromZero, type Scale, STRESSES, ticksOf } from '../fields.ts';
import { ZONE_SCALE, ZONES, zoneShares } from '../formability.ts';
import { formatPercent, formatTravel } from '../format.ts';
import { type FormingLimit, limitPoints } from '../limit.ts';
import { homeDirection } from '../picture/camera.ts';
import { type Framing, pictureOf, type PictureOptions, placeInPicture } from '../picture.ts';
import { html, type Markup } from './html.ts';

/** A few more pixels than the page shows. */
const SIZE = { width: 600, height: 420 };

const key = (colour: string, label: string): Markup => html`<li><i style="background: ${colour}"></i>${label}</li>`;

const ramp = ({ colours }: Field, scale: Scale): Markup =>
  html`<div class="ramp" style="background: linear-gradient(to right, ${colours.join(', ')})"></div>
    <ol class="ticks">
      ${ticksOf(scale).map((tick) => html`<li>${tick.toFixed(scale.decimals)}</li>`)}
    </ol>`;

/** The home view, or its mirror image from below if only that shows the first crack; and a ring round that crack. */
function viewOf(model: Model, { summary: { crack }, frame }: RunResult): { framing: Framing; marker?: Markup } {
  if (!crack) return { framing: SIZE };
  const [x, y, z] = homeDirection(model.scene);
  const look = (framing: Framing): ReturnType<typeof placeInPicture> & { framing: Framing } => {
    return { framing, ...placeInPicture(model, frame, framing, [...unmoved(model.placement, crack.position)]) };
  };
  const above = look(SIZE);
  const below = above.hidden ? look({ ...SIZE, from: [x, y, -z] }) : above;
  const place = below.hidden ? above : below;
  if (!Number.isFinite(place.x + place.y)) return { framing: SIZE };

  const [left, top] = [place.x / SIZE.width, place.y / SIZE.height].map((share) => (100 * share).toFixed(1));
  const classes = ['marker', place.hidden && 'hidden', place.x > SIZE.width / 2 && 'flipped'].filter(Boolean).join(' ');
  const label = html`<span>Crack at ${formatTravel(crack.travel)}${place.hidden && ', out of sight'}</span>`;
  return {
    framing: place.framing,
    marker: html`<div class="${classes}" style="left: ${left}%; top: ${top}%">${label}</div>`,
  };
}

/** The part coloured by thickness, formability and stress, each with its legend. */
export function pictures(model: Model, result: RunResult, zones: Uint8Array, limit: FormingLimit): Markup[] {
  const { frame, history, summary } = result;
  const { framing, marker } = viewOf(model, result);
  const figure = (title: string, options: Omit<PictureOptions, keyof Framing>, legend: Markup): Markup => {
    const png = base64(pictureOf(model, frame, { ...framing, ...options }));
    return html`<figure>
      <h3>${title}${framing.from && ' (turned over)'}</h3>
      <div class="picture"><img alt="The part, coloured: ${title}" src="data:image/png;base64,${png}" />${marker}</div>
      ${legend}
    </figure>`;
  };

  const [thickness] = FIELDS;
  const scale = thickness.scale(model.scene, history.at(-1));
  const values = new Float32Array(model.elementCount).map(
    (_, element) => frame.cells[FRAME_CELL.stride * element + FRAME_CELL.thickness],
  );

  const stresses = STRESS_FIELDS.flatMap((name) => {
    const [field, values] = [STRESSES[name], stressField(model, frame, name)];
    const peak = values.reduce((most, value) => (value > most ? value : most), 0);
    // No tool touches a part that has sprung back.
    if (peak === 0) return [];
    const scale = { ...fromZero(peak, 1), decimals: peak < 40 ? 2 : 0 };
    const caption = html`<figcaption>At the end of the run. The largest is ${peak.toFixed(1)} MPa.</figcaption>`;
    return figure(
      `${field.label}, MPa`,
      { values, scale, colours: field.colours },
      html`${ramp(field, scale)}${caption}`,
    );
  });

  const shares = zoneShares(model, zones);
  return [
    figure(
      'Thickness, mm',
      { values, scale, colours: thickness.colours },
      html`${ramp(thickness, scale)}
      ${
        summary.crack &&
        html`<ul class="keys">
          ${key(CRACK_COLOUR, 'Faces of the crack')}
        </ul>`
      }`,
    ),
    figure(
      'Formability',
      {
        values: zones,
        scale: ZONE_SCALE,
        colours: ZONES.map(({ colour }) => colour),
        flat: true,
      },
      html`<ul class="keys">
          ${ZONES.map(({ label, colour }, zone) => key(colour, `${label} ${formatPercent(shares[zone])}`))}
        </ul>
        <figcaption>
          Shares of the blank's area, by the strains of the mid-surface.
          ${limitPoints(limit) ? '“Crack” is past the limit curve, or torn.' : 'With no limit curve, no risk can be shown.'}
          A tendency to wrinkle is compression, which the tools may well hold flat.
        </figcaption>`,
    ),
    ...stresses,
  ];
}
