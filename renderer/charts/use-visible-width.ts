import { type RefObject, useLayoutEffect, useState } from 'react';

/**
 * An element's width, from the moment that it is first in view. A plot that is never scrolled to is
 * never drawn.
 */
export function useVisibleWidth(target: RefObject<HTMLElement | null>): number | undefined {
  const [width, setWidth] = useState<number>();
  useLayoutEffect(() => {
    const element = target.current;
    if (!element) return;
    const resizes = new ResizeObserver(() => setWidth(element.clientWidth));
    const sightings = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      sightings.disconnect();
      setWidth(element.clientWidth);
      resizes.observe(element);
    });
    sightings.observe(element);
    return () => {
      sightings.disconnect();
      resizes.disconnect();
    };
  }, [target]);
  return width;
}
