import { expect, test } from 'vitest';
import { defineRecord, optional, packRecords, texelCount } from '../../src/layout/record.ts';
import { recordWgsl } from '../../src/layout/wgsl.ts';
import { compute } from '../math/compute.ts';
import { gpu } from '../support/gpu.ts';

const PROBE = defineRecord('Probe', {
  mass: 1,
  absent: optional(false),
  velocity: 3,
  tensors: { stored: 3, type: 'mat2x3f', count: 2 },
  none: { stored: 2, type: 'vec2f', count: 0 },
  sum: optional(true),
});

const probe = (mass: number) => ({
  mass,
  absent: [],
  velocity: [2, 3, 4],
  tensors: [5, 6, 7, 8, 9, 10],
  none: [],
  sum: 0,
});

test('fields follow one another, and what is left off takes no room', () => {
  expect(PROBE.at).toEqual({ mass: 0, absent: 1, velocity: 1, tensors: 4, none: 10, sum: 10 });
  expect([PROBE.size, texelCount(PROBE)]).toEqual([11, 3]);
});

test('WGSL reads and writes the floats that the host packs, and reads the rest as zero', async () => {
  const code = `${recordWgsl(PROBE)}
    @group(0) @binding(0) var<storage, read_write> data: array<PackedProbe>;
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
      var probe = unpackProbe(data[id.x]);
      probe.sum = 100 * probe.mass + 10 * probe.velocity.z + probe.tensors[1][0].y + probe.tensors[0][1].x + probe.absent;
      probe.absent = -1;
      data[id.x] = packProbe(probe);
    }`;
  const result = await compute(await gpu(), code, packRecords(PROBE, [probe(1), probe(2)]), { workgroups: 2 });
  expect(result).toEqual(
    packRecords(
      PROBE,
      [1, 2].map((mass) => ({ ...probe(mass), sum: 100 * mass + 49 })),
    ),
  );
});
