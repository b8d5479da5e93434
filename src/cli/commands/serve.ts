import { once } from 'node:events';
import { InputError } from '../../scene/errors.ts';
import { type Command, EXIT } from '../command.ts';
import { loadScene } from '../inputs.ts';
import { interruptible } from '../interrupt.ts';
import { packScene } from '../pack.ts';
import { createAppServer, DEFAULT_PORT, listen } from '../server.ts';
import { warn } from '../text.ts';

export const serve: Command = {
  name: 'serve',
  operand: '[SCENE]',
  summary: 'Serve the browser app on this machine',
  options: {
    port: {
      value: 'N',
      help: `The port; 0 picks a free one (default ${DEFAULT_PORT}, or a free one if that is taken)`,
    },
  },

  async execute(args) {
    const port = args.number('port');
    if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535)) {
      throw new InputError(`--port is ${port}; it must be a whole number from 0 to 65535.`);
    }
    const opened = args.operand ? await loadScene(args.operand, []) : undefined;
    const scene = opened && packScene(opened);
    warn([...(opened?.assets.warnings ?? []), ...(scene?.warnings ?? [])]);
    const server = createAppServer(scene);

    await interruptible(async (signal) => {
      const stopped = once(signal, 'abort');
      console.log(`${await listen(server, port)}${scene ? '?scene=scene.json' : ''}`);
      console.error('Open that address in a browser. Ctrl-C stops the server.');
      await stopped;
    });
    server.close();
    server.closeAllConnections();
    return EXIT.finished;
  },
};
