import { faultAt, type Place, real } from '../reading/lines.ts';
import {
  axesAt,
  cross,
  IN_PLACE,
  minus,
  type Placement,
  plus,
  type Point,
  pointAt,
  turnAbout,
} from '../reading/placement.ts';
import { type Block, fieldsOf, type Keyword } from './keywords.ts';

/** Collects lines of at most the given counts of numbers, and fills each up with zeros. */
function numberBlock(keyword: Keyword, counts: readonly number[], done: (rows: number[][]) => void): Block {
  const rows: number[][] = [];
  return {
    data(text, lines) {
      const fields = fieldsOf(text);
      const count = counts.at(rows.length) ?? 0;
      if (fields.length > count)
        throw faultAt(lines, `*${keyword.name} takes ${count} numbers on this line, not ${fields.length}`);
      rows.push(Array.from({ length: count }, (_, i) => real(fields[i] || '0', 'a coordinate or angle', lines)));
    },
    end: () => done(rows),
  };
}

function defined(placement: Placement | undefined, place: Place, what: string): Placement {
  if (!placement) throw faultAt(place, `the points of ${what} give no direction`);
  return placement;
}

/** An instance is translated, and then turned about the line through two points. */
export function instanceBlock(keyword: Keyword, done: (placement: Placement) => void): Block {
  return numberBlock(keyword, [3, 7], ([shift = [0, 0, 0], turn]) => {
    const turned = turn?.[6] ? turnAbout(pointAt(turn, 0), pointAt(turn, 3), turn[6]) : IN_PLACE;
    const rotate = defined(turned, keyword, "this instance's axis of rotation");
    done((point) => rotate(plus(point, pointAt(shift, 0))));
  });
}

/** *SYSTEM gives an origin, a point on the x axis and one in the x-y plane. Without the last, z stays as it is. */
export function systemBlock(keyword: Keyword, done: (placement: Placement) => void): Block {
  let originOnly = true;
  const block = numberBlock(keyword, [6, 3], ([first = [0, 0, 0], second]) => {
    const origin = pointAt(first, 0);
    const x: Point = originOnly ? [1, 0, 0] : minus(pointAt(first, 3), origin);
    const axes = second
      ? axesAt(origin, x, cross(x, minus(pointAt(second, 0), origin)))
      : axesAt(origin, [x[0], x[1], 0], [0, 0, 1]);
    done(defined(axes, keyword, '*SYSTEM'));
  });
  return {
    ...block,
    data(text, lines) {
      originOnly = originOnly && fieldsOf(text).length <= 3;
      block.data(text, lines);
    },
  };
}
