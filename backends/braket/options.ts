import type { ConnectionOptions } from "../http/settings.js";

export interface BraketOptions extends ConnectionOptions {
  /** Where results go: a bucket, or `s3://bucket/prefix`. Default: the bucket that Braket's Python SDK uses. */
  readonly bucket?: string;
  /** Send a QPU its native gates in a verbatim box, so that Braket does not compile the circuit again. */
  readonly verbatim?: boolean;
}
