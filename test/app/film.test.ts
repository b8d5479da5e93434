import { expect, it } from 'vitest';
import { bytesOf, withFrame } from '../../src/app/run/film.ts';
import type { Frame } from '../../src/results/frame.ts';
import { movedFrame } from '../support/frames.ts';

const CRACK = 137;
const frameAt = (step: number): Frame => ({ ...movedFrame((...point) => point, [1, step < CRACK ? 1 : 0]), step });

function stepsKept(room: number) {
  let film: readonly Frame[] = [];
  for (let step = 0; step <= 200; step++) {
    film = withFrame(film, frameAt(step), { elementCount: 2 }, room * bytesOf(frameAt(0)));
    expect(film.length).toBeLessThanOrEqual(Math.max(room, 1));
  }
  return film.map(({ step }) => step);
}

it('keeps every frame that fits', () => expect(stepsKept(201)).toHaveLength(201));

it('keeps the start, the first crack, the end and an even spread within its budget', () => {
  const steps = stepsKept(20);
  expect(steps).toEqual(expect.arrayContaining([0, CRACK, 200]));
  expect(Math.max(...steps.slice(1).map((step, k) => step - steps[k]))).toBeLessThan(25);
});

it('gives up the start before the crack, and never the latest frame', () => {
  expect([stepsKept(2), stepsKept(0)]).toEqual([[CRACK, 200], [200]]);
});
