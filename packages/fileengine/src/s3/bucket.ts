import type * as S3 from "@aws-sdk/client-s3";
import { codeOf } from "@qio/iodevice/support";
import { fault } from "../async/faults.ts";
import { connectionFault, statusFault } from "../remote/faults.ts";
import type { Requester } from "../remote/requester.ts";

interface Operations {
  HeadObject: [S3.HeadObjectCommandInput, S3.HeadObjectCommandOutput];
  GetObject: [S3.GetObjectCommandInput, S3.GetObjectCommandOutput];
  PutObject: [S3.PutObjectCommandInput, S3.PutObjectCommandOutput];
  DeleteObject: [S3.DeleteObjectCommandInput, S3.DeleteObjectCommandOutput];
  ListObjectsV2: [S3.ListObjectsV2CommandInput, S3.ListObjectsV2CommandOutput];
  CreateMultipartUpload: [S3.CreateMultipartUploadCommandInput, S3.CreateMultipartUploadCommandOutput];
  UploadPart: [S3.UploadPartCommandInput, S3.UploadPartCommandOutput];
  CompleteMultipartUpload: [S3.CompleteMultipartUploadCommandInput, S3.CompleteMultipartUploadCommandOutput];
  AbortMultipartUpload: [S3.AbortMultipartUploadCommandInput, S3.AbortMultipartUploadCommandOutput];
}

type Input<K extends keyof Operations> = Omit<Operations[K][0], "Bucket">;

/** How one request is sent. */
export interface Sending {
  readonly signal?: AbortSignal | undefined;
  /** How many times the timeout it may take, since the SDK does not tell how far an upload has got. */
  readonly patience?: number;
  /** Is told of each try, the client's own included, that failed in a way that leaves open whether it took effect. */
  readonly onDoubt?: () => void;
}

interface SdkError {
  readonly name?: string;
  readonly $metadata?: { httpStatusCode?: number };
  readonly $response?: { headers?: Record<string, string> };
}

/** Codes for the errors that S3 names, where the status alone would mislead. */
const codesByName: Readonly<Record<string, string>> = {
  PreconditionFailed: "ESTALE",
  ConditionalRequestConflict: "ESTALE",
  InvalidRange: "ERANGE",
  QuotaExceeded: "ENOSPC",
  EntityTooLarge: "EFBIG",
  KeyTooLongError: "ENAMETOOLONG",
  NoSuchBucket: "ENXIO",
};

/** The SDK is loaded on first use, so that this entry can be imported, like any other, where it is not installed. */
let sdk: typeof S3 | undefined;

/** Sends requests about one bucket through the user's client. */
export class Bucket {
  readonly requester: Requester;
  readonly #client: S3.S3Client;
  readonly #name: string;

  constructor(client: unknown, name: string, requester: Requester) {
    this.#client = client as S3.S3Client;
    this.#name = name;
    this.requester = requester;
  }

  /** Sends a request, with the timeout and the retries. */
  send<K extends keyof Operations>(
    operation: K,
    input: Input<K>,
    sending: Sending,
  ): Promise<Operations[K][1]> {
    return this.requester.run(sending.signal, (attempt) =>
      attempt.wait(this.sendOnce(operation, input, { ...sending, signal: attempt.signal }), sending.patience),
    );
  }

  /** Like `send`, but gives `undefined` for a missing object. */
  head(Key: string, signal: AbortSignal | undefined): Promise<S3.HeadObjectCommandOutput | undefined> {
    return this.send("HeadObject", { Key }, { signal }).catch((error) =>
      codeOf(error) === "ENOENT" ? undefined : Promise.reject(error),
    );
  }

  /** Hands a request to the client, which may repeat it as its own settings say. */
  async sendOnce<K extends keyof Operations>(
    operation: K,
    input: Input<K>,
    { signal, onDoubt }: Sending,
  ): Promise<Operations[K][1]> {
    sdk ??= await import("@aws-sdk/client-s3");
    const Command = sdk[`${operation}Command`] as typeof S3.HeadObjectCommand;
    const command = new Command({ ...input, Bucket: this.#name } as S3.HeadObjectCommandInput);
    // The deserialize step lies inside the client's loop of retries, and so sees every try.
    command.middlewareStack.add(
      (next) => (request) =>
        next(request).catch((error: SdkError) => {
          const status = error.$metadata?.httpStatusCode ?? 0;
          if (status !== 503 && !(status >= 300 && status < 500) && codeOf(error) !== "ECONNREFUSED")
            onDoubt?.();
          throw error;
        }),
      { step: "deserialize", priority: "high" },
    );
    return this.#client.send(command, signal ? { abortSignal: signal } : {}).catch((error) => {
      throw faultOf(error);
    });
  }
}

/** The SDK's error is not kept as the cause: S3 quotes the access key and the signed text in it. */
function faultOf(error: SdkError): Error {
  const { name = "", $metadata, $response } = error;
  const status = $metadata?.httpStatusCode;
  if (name === "CredentialsProviderError")
    return fault("EACCES", "its S3 client has no credentials (EACCES)");
  if (status === undefined) {
    // Only what has gone wrong on the way to the server has $metadata. The rest is a fault in the client's settings.
    return $metadata || codeOf(error) ? connectionFault(error) : fault("EINVAL", (error as Error).message);
  }
  const code = codesByName[name] ?? (status === 412 ? "ESTALE" : undefined);
  if (code) return fault(code, `the server answered ${status} ${name} (${code})`);
  // CompleteMultipartUpload can answer 200 and then fail, and a body can be cut off after its status.
  if (status < 300) return connectionFault();
  return statusFault(status, $response?.headers?.["retry-after"], /^(?!Unknown)[a-z]+$/i.exec(name)?.[0]);
}
