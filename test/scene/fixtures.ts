import { InputError } from '../../src/scene/errors.ts';
import { parseScene } from '../../src/scene/parse.ts';

export const CUP = `{
  "version": 1,
  "name": "Näpfchen Ø60",
  "blank": {
    "outline": { "type": "circle", "diameter": 119 },
    "thickness": 1,
    "symmetry": "quarter",
    "mesh": { "size": 1.5 },
    "material": "aa5182-o"
  },
  "friction": 0.05,
  "tools": {
    "punch": { "role": "punch", "outline": { "type": "circle", "diameter": 60 }, "radius": 5 },
    "die": { "role": "die", "outline": { "type": "circle", "diameter": 62.5 }, "radius": 10 },
    "holder": { "role": "holder", "outline": { "type": "circle", "diameter": 62.5 } }
  },
  "stages": [{ "type": "form", "tools": { "punch": { "travel": 60, "speed": 10 }, "holder": { "force": 40000 } } }]
}
`;

export const cup = (...set: string[]) => parseScene(CUP, { file: 'cup.json', set });

/** The message of the InputError that `action` must throw. */
export function refusal(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('the input was accepted');
}

export const circle = (diameter: number, center?: number[]) => JSON.stringify({ type: 'circle', diameter, center });
export const rectangle = (width: number, length: number, more = {}) =>
  JSON.stringify({ type: 'rectangle', width, length, ...more });
/** From "x,y x,y …". */
export const polygon = (points: string, more = {}) =>
  JSON.stringify({ type: 'polygon', points: points.split(' ').map((pair) => pair.split(',').map(Number)), ...more });
