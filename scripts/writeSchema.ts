// Writes the scene's JSON Schema to the file given.
import { writeFileSync } from 'node:fs';
import { sceneJsonSchema } from '../src/scene/jsonSchema.ts';

writeFileSync(process.argv[2], `${JSON.stringify(sceneJsonSchema(), null, 2)}\n`);
