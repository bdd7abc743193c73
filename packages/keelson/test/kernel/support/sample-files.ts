import { readdirSync, readlinkSync } from 'node:fs';

export const PDF = Buffer.from(
  '%PDF-1.4\n1 0 obj<</Type/Catalog>>endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n',
);
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

/** A PDF that is padded to a size. */
export const pdf = (name = 'scan.pdf', bytes = PDF.length) =>
  new File([Buffer.concat([PDF], bytes)], name, { type: 'application/pdf' });

/** The temporary files that this process holds. They have no names, so only Linux can list them. */
export function openUploads() {
  return readdirSync('/proc/self/fd').filter((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`).includes('keelson-upload-');
    } catch {
      return false;
    }
  });
}
