/** What tells a process from all others that may use the same files. A part that is not known is `""`. */
export interface ProcessIdentity {
  /** The process id. */
  readonly pid: number;
  /** The name of the program's file, such as `"node"`. */
  readonly name: string;
  /** The name of the machine or container. */
  readonly hostName: string;
  /** An id of the machine that outlasts a restart. */
  readonly machineId: string;
  /** An id that changes each time the machine starts. */
  readonly bootId: string;
  /** The namespace within which `pid` counts. Each container has its own. */
  readonly namespace: string;
}

/** What is known of a process that is running. */
export interface RunningProcess {
  /** The name of the program's file, or `""` if that is not known. */
  readonly name: string;
  /** A time before which it cannot have started, in milliseconds since 1970. */
  readonly earliestStart: number;
}

/** The processes of this machine. Locks and saves use them to tell what a dead process left from what is in use. */
export interface Processes {
  /** This process. */
  readonly self: ProcessIdentity;
  /** The process that has this id now, or `undefined` if it is certain that none has. */
  find(pid: number): RunningProcess | undefined;
}
