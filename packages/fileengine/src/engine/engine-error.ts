import { type FileErrorKind, IOError } from "@qio/iodevice";
import { codeOf, explanationOf } from "@qio/iodevice/support";

const descriptions: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EBADF: "it is not open for that",
  EBUSY: "it is in use",
  EDQUOT: "the disk quota is used up",
  EEXIST: "the name is already taken",
  EFBIG: "the file would be too large",
  EINVAL: "invalid argument",
  EIO: "input/output error",
  EISDIR: "it is a folder",
  ELOOP: "too many levels of links",
  EMFILE: "too many files are open",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "no such file or folder",
  ENOMEM: "out of memory",
  ENOSPC: "no space is left on the disk",
  ENOTDIR: "not a folder",
  ENOTEMPTY: "the folder is not empty",
  ENOTSUP: "not supported by its file system",
  EPERM: "the operation is not permitted",
  EPIPE: "the reading end is closed",
  EROFS: "its file system is read-only",
  ESPIPE: "it is sequential",
  EXDEV: "they are on different file systems",
};

/** A verb, or a verb and what follows the name: `["rename", 'to "b"']`. */
export type Action = string | readonly [verb: string, rest: string];

/** Makes the error `Cannot <action> "<path>": <cause>`. `cause` is a POSIX name, a sentence or an error. */
export function engineError(
  kind: FileErrorKind,
  action: Action,
  path: string,
  cause: unknown,
  givenCode?: string,
): IOError {
  const isText = typeof cause === "string";
  const own = isText ? /^E[A-Z]+$/.exec(cause)?.[0] : codeOf(cause);
  const code = givenCode ?? (typeof own === "string" ? own : undefined);
  // Node's own message would only repeat the call and the path, so it is replaced. Any other error keeps its message.
  const isBare = isText ? own !== undefined : cause instanceof Error && "syscall" in cause;
  const description = isBare && code ? descriptions[code] : undefined;
  const explanation = description ? { reason: `${description} (${code})` } : explanationOf(cause);
  const subject = typeof action === "string" ? `${action} "${path}"` : `${action[0]} "${path}" ${action[1]}`;
  const isExhausted = kind === "WriteError" ? code === "ENOSPC" : kind === "OpenError" && code === "EMFILE";
  return new IOError(
    { action: subject, ...explanation },
    {
      kind: isExhausted ? "ResourceError" : kind,
      code,
      path,
      cause: isText ? undefined : cause,
    },
  );
}
