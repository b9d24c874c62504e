import katex from 'katex';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

export function Tex({ tex }: { tex: string }): VNode {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    katex.render(`\\displaystyle ${tex}`, element.current!, { throwOnError: false, strict: 'ignore' });
  }, [tex]);
  return <span class="tex" ref={element} />;
}
