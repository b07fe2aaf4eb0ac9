import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** Browsers cap an element's height, some at under 18 million pixels. A longer list scrolls in larger steps. */
const MAX_HEIGHT = 8_000_000;

/** The part of a long list that is in sight. */
export interface RowWindow {
  /** For the element that scrolls. */
  ref: RefObject<HTMLDivElement | null>;
  first: number;
  count: number;
  /** How many whole rows fit. */
  pageSize: number;
  width: number;
  /** The height of the scrolled contents, and where in them the `first` row is to be drawn. */
  height: number;
  top: number;
  /** Scrolls until `count` rows from `row` on are in sight. */
  reveal(row: number, count?: number): void;
}

export function useRows(rowCount: number, rowHeight: number): RowWindow {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  // `offset` counts in the list's full height. After `reveal` it is more exact than `scrollTop` can be.
  const [position, setPosition] = useState({ scrollTop: 0, offset: 0 });
  const fullHeight = rowCount * rowHeight;
  const height = Math.min(fullHeight, MAX_HEIGHT);
  const scale = height > size.height ? (fullHeight - size.height) / (height - size.height) : 1;
  const maxOffset = Math.max(0, fullHeight - size.height);
  const offset = Math.min(position.offset, maxOffset);
  const latest = useRef(offset);
  latest.current = offset;

  useLayoutEffect(() => {
    const element = ref.current as HTMLDivElement;
    const measure = (): void => {
      if (element.clientWidth > 0) setSize({ width: element.clientWidth, height: element.clientHeight });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = ref.current as HTMLDivElement;
    const onScroll = (): void => {
      const { scrollTop } = element;
      setPosition((old) => (old.scrollTop === scrollTop ? old : { scrollTop, offset: scrollTop * scale }));
    };
    // Where a pixel of the scroll bar stands for many rows, the wheel would leap over most of them.
    const onWheel = (event: WheelEvent): void => {
      if (event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      scrollTo(latest.current + event.deltaY);
    };
    const stop = new AbortController();
    element.addEventListener("scroll", onScroll, { passive: true, signal: stop.signal });
    if (scale > 1) element.addEventListener("wheel", onWheel, { passive: false, signal: stop.signal });
    // A list that grows stays at the same row.
    scrollTo(offset);
    return () => stop.abort();
  }, [scale]);

  const scrollTo = (wanted: number): void => {
    const element = ref.current as HTMLDivElement;
    latest.current = Math.max(0, Math.min(maxOffset, wanted));
    element.scrollTop = latest.current / scale;
    setPosition({ scrollTop: element.scrollTop, offset: latest.current });
  };

  const reveal = (row: number, count = 1): void => {
    const top = row * rowHeight;
    const nearest = Math.min(top, Math.max(offset, top + count * rowHeight - size.height));
    const isFar = Math.abs(nearest - offset) > rowHeight * 2;
    scrollTo(isFar ? top - size.height / 3 : nearest);
  };

  const first = Math.floor(offset / rowHeight);
  return {
    ref,
    first,
    count: Math.min(Math.ceil(size.height / rowHeight) + 1, rowCount - first),
    pageSize: Math.max(1, Math.floor(size.height / rowHeight)),
    width: size.width,
    height,
    top: Math.min(position.scrollTop, Math.max(0, height - size.height)) - (offset - first * rowHeight),
    reveal,
  };
}
