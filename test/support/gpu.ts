import { requestGpu } from '../../src/cli/adapter.ts';

let opened: ReturnType<typeof requestGpu> | undefined;

/** The best adapter's device, opened once for each test file. */
export const gpu = () => (opened ??= requestGpu());
