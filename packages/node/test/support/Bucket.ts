/** An S3-compatible server on loopback with one empty bucket, which goes with the test. */
import S3rver from "s3rver"
import { onTestFinished } from "vitest"
import { tempFolder } from "./Folder.js"

const credentials = { accessKeyId: "S3RVER", secretAccessKey: "S3RVER" }

export const startBucket = async () => {
  const directory = tempFolder()
  const configureBuckets = [{ name: "cache", configs: [] }]
  const server = new S3rver({ address: "127.0.0.1", port: 0, silent: true, directory, configureBuckets })
  const endpoint = `http://127.0.0.1:${(await server.run()).port}`
  let closed: Promise<void> | undefined
  const close = () => (closed ??= server.close())
  onTestFinished(close)
  return {
    directory,
    close,
    options: { bucket: "cache", prefix: "some/prefix", endpoint, region: "us-east-1", credentials },
    /** Keeps the SDK from the machine's own settings, and from asking a metadata service for any. */
    env: {
      AWS_EC2_METADATA_DISABLED: "true",
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
      AWS_REGION: "us-east-1",
      AWS_PROFILE: "",
      AWS_SESSION_TOKEN: "",
      AWS_CONFIG_FILE: `${directory}/none`,
      AWS_SHARED_CREDENTIALS_FILE: `${directory}/none`,
    },
  }
}
