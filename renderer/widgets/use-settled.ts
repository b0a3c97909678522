import { useEffect, useState } from 'react';

const PAUSE_MILLISECONDS = 250;

/** A value as it stood at the last pause in typing. It is compared by its JSON. */
export function useSettled<Value>(value: Value): { value: Value; isCurrent: boolean } {
  const text = JSON.stringify([value]);
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [text]);
  return { value: JSON.parse(settled)[0] ?? undefined, isCurrent: settled === text };
}
