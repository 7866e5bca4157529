import type { Size } from "@/components/rules/canvas/layout";
import { useCallback, useState, type RefCallback } from "react";

/** An element's size, once it has one. */
export function useRoom(): [Size | undefined, RefCallback<HTMLElement>] {
  const [room, setRoom] = useState<Size>();
  const measure = useCallback((element: HTMLElement | null) => {
    if (!element) return;
    const observer = new ResizeObserver(() => {
      const { clientWidth: width, clientHeight: height } = element;
      if (width > 0 && height > 0) setRoom({ width, height });
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [room, measure];
}
