import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Session } from '../session.ts';

/** Takes the files that are dropped anywhere on the page, and says so while they are over it. */
export function DropZone({ session }: { session: Session }): JSX.Element | null {
  // The pointer enters an element before it leaves the last, so the two are counted.
  const [depth, setDepth] = useState(0);
  // At once: a file that no listener takes makes the browser leave the page for it.
  useLayoutEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', action?: (data: DataTransfer) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        action?.(event.dataTransfer);
      };
      addEventListener(type, listener, listening);
    };
    on('dragenter', () => setDepth((count) => count + 1));
    on('dragover');
    on('dragleave', () => setDepth((count) => Math.max(0, count - 1)));
    on('drop', ({ files }) => {
      setDepth(0);
      void session.drop([...files]);
    });
    return () => listening.abort();
  }, [session]);
  return depth > 0 ? <div class="drop-zone">Drop tools, a blank, a scene or a tensile test</div> : null;
}
