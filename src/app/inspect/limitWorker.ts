import { formingLimitOf, type Process } from '../../report/formingLimit.ts';

onmessage = ({ data }: MessageEvent<Process>): void => postMessage(formingLimitOf(data));
