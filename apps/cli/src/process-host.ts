import { isatty } from "node:tty";
import { File } from "@qio/file";
import { IOError, OpenMode } from "@qio/iodevice";
import type { Channel, Host } from "./host.ts";

/** The streams of this process. They block, so a slow reader holds the command up and no output piles up. */
export function processHost(): Host {
  return {
    openInput: () => File.open(0, OpenMode.ReadOnly),
    output: isatty(1) ? terminal(process.stdout) : pipe(1),
    errors: isatty(2) ? terminal(process.stderr) : unfailing(pipe(2)),
  };
}

/** Node's own stream, since on Windows it converts text for the console. */
function terminal(stream: NodeJS.WriteStream): Channel {
  return { columns: stream.columns || 80, write: (data) => stream.write(data) };
}

function pipe(descriptor: number): Channel {
  return {
    columns: undefined,
    write(data) {
      using file = File.open(descriptor, OpenMode.WriteOnly | OpenMode.Unbuffered);
      file.write(data);
    },
  };
}

/** A message that nobody is reading must not stop the work, or change the exit status. */
function unfailing(channel: Channel): Channel {
  return {
    ...channel,
    write(data) {
      try {
        channel.write(data);
      } catch (error) {
        if (!(error instanceof IOError)) throw error;
      }
    },
  };
}
