/** Settles as `promise` does, or rejects with the signal's reason if that comes first and `mayLeave` agrees. */
export function untilAborted<T>(
  promise: Promise<T>,
  signal: AbortSignal | undefined,
  mayLeave: () => boolean = () => true,
): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      if (mayLeave()) reject(signal.reason);
    };
    signal.addEventListener("abort", abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
    if (signal.aborted) abort();
  });
}

/** Gives the items of `source`, but ends with the signal's reason as soon as it aborts, even if `source` hangs. */
export function abortable<T>(source: AsyncIterable<T>, signal: AbortSignal | undefined): AsyncIterable<T> {
  return signal ? iterate(source[Symbol.asyncIterator](), signal) : source;
}

async function* iterate<T>(iterator: AsyncIterator<T>, signal: AbortSignal): AsyncGenerator<T, void> {
  let isDone = false;
  try {
    while (!isDone) {
      const result = await untilAborted(Promise.resolve(iterator.next()), signal);
      if (result.done) isDone = true;
      else yield result.value;
    }
  } finally {
    // Not awaited: a generator that hangs would only answer once it went on.
    if (!isDone) Promise.resolve(iterator.return?.()).catch(() => {});
  }
}
