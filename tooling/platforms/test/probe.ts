export default async (bytes: Uint8Array) => ({
  agent: navigator.userAgent,
  isWorker: !globalThis.document,
  bytes: bytes.reverse(),
  fetched: await (await fetch("/other")).text(),
  storage: (await navigator.storage.getDirectory()).kind,
});
