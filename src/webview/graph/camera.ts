/** Pan and zoom. */
import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { fitted, opening, SCALES, type View } from './fitting';
import type { Layout, Point, Size } from './geometry';

export interface Camera extends View {
  readonly pan: (x: number, y: number) => void;
  /** About a point of the frame, by default its centre. */
  readonly zoom: (factor: number, about?: Point) => void;
  readonly fit: () => void;
  /** Back to the opening view. */
  readonly home: () => void;
}

function useSize(element: RefObject<Element | null>): Size {
  const [size, setSize] = useState<Size>({ width: 1, height: 1 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry?.contentRect.height && setSize(entry.contentRect));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return size;
}

/** It adapts to the frame until the user moves it. After that, a new layout leaves the first term where it was. */
export function useCamera(element: RefObject<Element | null>, layout: Layout): Camera {
  const frame = useSize(element);
  const [chosen, choose] = useState<'opening' | 'fitted' | View>('opening');
  const anchor = layout.nodes[0] ?? { x: 0, y: 0 };
  const shift = ({ x, y, scale }: View, sign: 1 | -1): View => ({
    scale,
    x: x + sign * anchor.x * scale,
    y: y + sign * anchor.y * scale,
  });
  const viewOf = (choice: typeof chosen): View =>
    choice === 'opening' ? opening(layout, frame) : choice === 'fitted' ? fitted(layout, frame) : shift(choice, -1);
  const move = (change: (view: View) => View): void => choose((choice) => shift(change(viewOf(choice)), 1));
  return {
    ...viewOf(chosen),
    pan: (x, y) => move((view) => ({ ...view, x: view.x + x, y: view.y + y })),
    zoom: (factor, about = { x: frame.width / 2, y: frame.height / 2 }) =>
      move((view) => {
        const scale = Math.min(SCALES.most, Math.max(SCALES.least, view.scale * factor));
        const growth = scale / view.scale;
        return { scale, x: about.x + (view.x - about.x) * growth, y: about.y + (view.y - about.y) * growth };
      }),
    fit: () => choose('fitted'),
    home: () => choose('opening'),
  };
}
