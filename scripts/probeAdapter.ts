// Fails unless the adapter that DEEPDRAW_ADAPTER names can be opened.
import { requestGpu } from '../src/cli/adapter.ts';

(await requestGpu()).device.destroy();
