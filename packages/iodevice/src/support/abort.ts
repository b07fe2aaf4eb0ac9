/** Settles as `promise` does, or rejects with the signal's reason if that comes first and `mayLeave` agrees. */
export function untilAborted<T>(
  promise: Promise<T>,
  signal: AbortSignal | undefined,
  mayLeave: () => boolean = () => true,
): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, () => mayLeave() && reject(signal.reason));
    promise.finally(stopListening).then(resolve, reject);
  });
}

/** Gives the items of `source`, but ends with the signal's reason as soon as it aborts, even if `source` hangs. */
export function abortable<T>(source: AsyncIterable<T>, signal: AbortSignal | undefined): AsyncIterable<T> {
  return signal ? iterate(source[Symbol.asyncIterator](), signal) : source;
}

async function* iterate<T>(iterator: AsyncIterator<T>, signal: AbortSignal): AsyncGenerator<T, void> {
  // One listener serves all the items, because adding one for each shows in the benchmark's download over HTTP.
  let interrupt: ((reason: unknown) => void) | undefined;
  const stopListening = onAbort(signal, () => interrupt?.(signal.reason));
  let isDone = false;
  try {
    while (!isDone) {
      signal.throwIfAborted();
      const result = await new Promise<IteratorResult<T>>((resolve, reject) => {
        interrupt = reject;
        Promise.resolve(iterator.next()).then(resolve, reject);
      });
      if (result.done) isDone = true;
      else yield result.value;
    }
  } finally {
    stopListening();
    // This is not awaited, because a generator that hangs would only answer once it went on.
    if (!isDone) Promise.resolve(iterator.return?.()).catch(() => {});
  }
}

/** Waits for `milliseconds`, or rejects with the signal's reason. It leaves no timer behind. */
export function delay(milliseconds: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const elapsed = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  return untilAborted(elapsed, signal).finally(() => clearTimeout(timer));
}

/** Makes `controller` abort when `signal` does, until the function that this returns is called. */
export function forwardAbort(signal: AbortSignal | undefined, controller: AbortController): () => void {
  return signal ? onAbort(signal, () => controller.abort(signal.reason)) : () => {};
}

const listenersOf = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>();

/** All who wait on a signal share one listener, because Node warns of a leak when a signal has more than ten. */
function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const listeners = listenersOf.get(signal) ?? new Set();
  listenersOf.set(signal, listeners.add(listener));
  signal.addEventListener("abort", tellListeners);
  if (signal.aborted) listener();
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) signal.removeEventListener("abort", tellListeners);
  };
}

function tellListeners(this: AbortSignal): void {
  for (const listener of listenersOf.get(this) ?? []) listener();
}
