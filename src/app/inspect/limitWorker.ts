import { formingLimitOf } from '../../report/formingLimit.ts';
import type { Scene } from '../../scene/schema.ts';

onmessage = ({ data }: MessageEvent<Scene>): void => postMessage(formingLimitOf(data));
