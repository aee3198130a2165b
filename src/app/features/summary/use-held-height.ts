import { useEffect, useRef } from 'react';
import type { StrategyName } from '../../../core/planning/strategy-names';
import { usePlans } from '../../state/plans';

/**
 * Keeps a box from shrinking while a strategy is planned, or the whole sky would be framed and painted twice more.
 * It listens to the store, since by the time of an effect the old plan's text may be gone.
 */
export function useHeldHeight(strategy: StrategyName) {
  const box = useRef<HTMLElement>(null);
  useEffect(() => {
    const element = box.current;
    if (!element) return undefined;
    element.style.minHeight = '';
    return usePlans.subscribe(({ progress }) => {
      if (!(strategy in progress)) element.style.minHeight = '';
      else element.style.minHeight ||= getComputedStyle(element).height;
    });
  }, [strategy]);
  return box;
}
