/**
 * Scrolls content of any height. Browsers cap an element's, so the scroll bar stands for the content at a smaller
 * scale. A wheel, a finger or a page step still moves it pixel for pixel, and the bar catches up in the next pause.
 */
import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const MAX_HEIGHT = 4e6;
/** This much at each end is not scaled, so that there is room to scroll there. */
const EDGE = 5e4;
/** A longer step comes from dragging the bar. */
const MAX_STEP = 2000;
const PAUSE_MILLISECONDS = 150;

/** A position in the range from 0 to `from`, as one in the range from 0 to `to`. */
function scaled(position: number, from: number, to: number): number {
  if (from === to || position <= EDGE) return position;
  if (position >= from - EDGE) return to - (from - position);
  return EDGE + ((position - EDGE) * (to - 2 * EDGE)) / (from - 2 * EDGE);
}

export interface LongScroll {
  /** The pixel of the content that is at the top of the element. */
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** The height to give the element's child. */
  readonly childHeight: number;
  scrollTo(top: number): void;
}

/** `heightAt` gives the content's height in an element of some width. */
export function useLongScroll(
  ref: RefObject<HTMLElement | null>,
  heightAt: (width: number) => number,
): LongScroll {
  const [{ width, height }, setSize] = useState({ width: 0, height: 0 });
  const [, redraw] = useState(0);
  const at = useRef({ top: 0, scrollTop: 0 }).current;
  const childHeight = Math.min(heightAt(width), MAX_HEIGHT);
  const [content, bar] = [heightAt(width), childHeight].map((whole) => Math.max(whole - height, 0));

  function move(top: number): void {
    at.top = Math.max(0, Math.min(top, content));
    redraw(at.top);
  }
  function scrollTo(top: number): void {
    move(top);
    ref.current?.scrollTo(0, scaled(at.top, content, bar));
    at.scrollTop = ref.current?.scrollTop ?? 0;
  }

  useLayoutEffect(() => {
    const element = ref.current as HTMLElement;
    const observer = new ResizeObserver(() => {
      if (element.clientHeight > 0) setSize({ width: element.clientWidth, height: element.clientHeight });
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = ref.current as HTMLElement;
    let pause: ReturnType<typeof setTimeout> | undefined;
    element.onscroll = () => {
      const { scrollTop } = element;
      const step = scrollTop - at.scrollTop;
      if (step === 0 || element.clientHeight === 0) return;
      at.scrollTop = scrollTop;
      const isStep = Math.abs(step) <= MAX_STEP && scrollTop > 0 && scrollTop < bar - 1;
      move(isStep ? at.top + step : scaled(scrollTop, bar, content));
      clearTimeout(pause);
      if (content > bar) pause = setTimeout(() => scrollTo(at.top), PAUSE_MILLISECONDS);
    };
    scrollTo(at.top);
    return () => clearTimeout(pause);
  }, [content, bar]);

  return { top: at.top, width, height, childHeight, scrollTo };
}
