import { StartupError, type Config } from '../../../index.js';
import { percentDecoded } from '../../../values/percent-decoded.js';

interface S3Address {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  /** With the bucket, in its path or its host. */
  readonly endpoint: string;
  readonly region: string;
  /** A folder in the bucket, with a slash after it, or nothing. */
  readonly prefix: string;
}

/** Not `new URL()`, since the secrets that AWS gives out hold slashes. */
const FORM = /^(https?:\/\/)([^:@/]+):(.+)@([^@]+)$/;

/** The bucket that `files.url` names. Undefined if it is blank, and files are kept on the disk. */
export function s3Address(config: Config): S3Address | undefined {
  const text = config.get('files.url').trim();
  if (text === '') return undefined;
  const [, scheme = '', key = '', secret = '', place = ''] = FORM.exec(text) ?? [];
  if (!URL.canParse(scheme + place)) throw refusal('it has another form');

  const { origin, hostname, pathname, searchParams } = new URL(scheme + place);
  const unknown = [...searchParams.keys()].find((name) => name !== 'region');
  if (unknown !== undefined) throw refusal('it has another parameter than region');
  const folders = pathname.split('/').filter(Boolean).map(percentDecoded);
  const isBucketInHost = /\.s3[.-]/.test(hostname);
  const bucket = isBucketInHost ? '' : folders.shift();
  if (bucket === undefined) throw refusal('it names no bucket');
  return {
    accessKeyId: percentDecoded(key),
    secretAccessKey: percentDecoded(secret),
    endpoint: `${origin}/${bucket}`,
    region:
      searchParams.get('region') ||
      (/\bs3[.-]([a-z\d-]+)\.amazonaws\.com$/.exec(hostname)?.[1] ?? 'us-east-1'),
    prefix: folders.map((folder) => `${folder}/`).join(''),
  };
}

function refusal(reason: string): StartupError {
  return new StartupError(
    `The setting "files.url" (STORAGE_URL) must be https://KEY:SECRET@HOST/BUCKET?region=REGION, and ${reason}.\nLeave it blank to keep files on the disk.`,
  );
}
