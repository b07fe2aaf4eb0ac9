import { fault } from "../async/faults.ts";
import { cleanPath } from "../names/paths.ts";
import { connectionFault } from "../remote/faults.ts";

/** Headers in any of the forms that `fetch` takes. */
export type HeaderList = Record<string, string> | Iterable<readonly [string, string]>;

const REDIRECTS = [301, 302, 303, 307, 308];
/** The Fetch standard's own limit. */
const MAX_REDIRECTS = 20;

/** A base URL with the user's headers. It keeps names below the one, and the other away from other origins. */
export class Site {
  readonly #base: URL;
  readonly #headers: Headers;

  constructor(baseUrl: string | URL, headers: HeaderList = {}) {
    this.#base = parseUrl(baseUrl) ?? refuse("the base URL", "it must be a whole http or https URL");
    try {
      this.#headers = new Headers(headers as HeadersInit);
    } catch {
      refuse("the headers", "a name or a value holds a character that HTTP does not allow");
    }
    const { username, password } = this.#base;
    // fetch refuses a URL that holds credentials, and quotes it in the error.
    if ((username || password) && !this.#headers.has("authorization")) {
      const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex) =>
        String.fromCharCode(Number.parseInt(hex, 16)),
      );
      this.#headers.set("authorization", `Basic ${btoa(bytes)}`);
    }
  }

  /** Whether the base URL itself is spelt as a folder. */
  get isFolder(): boolean {
    return this.#base.pathname.endsWith("/");
  }

  /** Sends a GET for `path`, and follows redirects. One that only adds a slash is how servers tell of a folder. */
  async get(path: string, range: string | undefined, signal: AbortSignal): Promise<Response> {
    let url = this.#urlOf(path);
    let headers = this.#headers;
    for (let count = 0; count <= MAX_REDIRECTS; count++) {
      const isBare = headers.keys().next().done;
      let response = await send(
        url,
        headers,
        range,
        isBare && "isSecureContext" in globalThis ? "follow" : "manual",
        signal,
      );
      if (response.type === "opaqueredirect") {
        // A browser hides where a redirect leads. It drops Authorization on leaving the origin, but no other header.
        const safe = [...headers].filter(([name]) => name === "authorization");
        response = await send(url, safe, range, "follow", signal);
      }
      const location = REDIRECTS.includes(response.status) ? response.headers.get("location") : null;
      const next = parseUrl(location ?? response.url, url);
      if (next?.origin === url.origin && next.pathname === `${url.pathname}/`)
        throw fault("EISDIR", "it is a folder (EISDIR)");
      if (location === null) return response;
      response.body?.cancel().catch(() => {});
      if (!next) throw fault("EIO", "the server redirects to something that is no http or https URL");
      if (next.origin !== url.origin) headers = new Headers();
      url = next;
    }
    throw fault("ELOOP", `the server redirects more than ${MAX_REDIRECTS} times (ELOOP)`);
  }

  /** The base URL's query is kept, since it may be a signature. */
  #urlOf(path: string): URL {
    const url = new URL(this.#base);
    const tidy = cleanPath(path);
    if (/\p{Surrogate}/u.test(tidy)) throw fault("EINVAL", "its name is not valid Unicode (EINVAL)");
    if (tidy !== "/")
      url.pathname = url.pathname.replace(/\/$/, "") + tidy.split("/").map(encodeURIComponent).join("/");
    return url;
  }
}

async function send(
  url: URL,
  given: HeadersInit,
  range: string | undefined,
  redirect: RequestRedirect,
  signal: AbortSignal,
): Promise<Response> {
  const headers = new Headers(given);
  if (range) headers.set("range", range);
  // A compressed body has no known size. fetch adds this header by itself beside Range, and browsers ignore it.
  else headers.set("accept-encoding", "identity");
  const target = Object.assign(new URL(url), { username: "", password: "" });
  // A browser's cache could answer with the ranges of an older version.
  return fetch(target, { headers, redirect, signal, cache: "no-store" }).catch((error) => {
    throw connectionFault(error);
  });
}

function parseUrl(
  text: string | URL,
  base: string | URL | undefined = globalThis.location?.href,
): URL | undefined {
  try {
    const url = new URL(text, base);
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

/** The value is not shown, since it may hold a credential. */
function refuse(what: string, why: string): never {
  throw new TypeError(`Cannot use ${what}: ${why}`);
}
