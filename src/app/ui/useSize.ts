import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** The size of an element's content, px. It is zero while the element is hidden. */
export function useSize(host: RefObject<HTMLElement | null>): { readonly width: number; readonly height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const sizes = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    if (host.current) sizes.observe(host.current);
    return () => sizes.disconnect();
  }, [host]);
  return size;
}
