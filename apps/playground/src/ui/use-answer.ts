import { useEffect, useRef, useState } from "preact/hooks";

/**
 * The latest answer to a question that changes with `inputs`. Only one is asked at a time, so that fast scrolling
 * leaves the worker no queue.
 */
export function useAnswer<Answer>(question: () => Promise<Answer>, inputs: unknown[]): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const queue = useRef<{ next?: () => Promise<Answer>; isBusy?: boolean }>({}).current;
  const drain = async (): Promise<void> => {
    queue.isBusy = true;
    try {
      for (let next = queue.next; next; next = queue.next) {
        queue.next = undefined;
        setAnswer(await next());
      }
    } finally {
      queue.isBusy = false;
    }
  };
  useEffect(() => {
    queue.next = question;
    if (!queue.isBusy) drain();
  }, inputs);
  return answer;
}
