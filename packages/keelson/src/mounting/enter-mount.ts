import type { Request } from 'express';
import type { MountMatch } from './mount-path.js';

/**
 * Hides the mount's part of the URL from an Express function, as Express does. Gives the function
 * that puts it back, in front of whatever the URL has been rewritten to.
 */
export function enterMount(request: Request, { segments, params }: MountMatch): () => void {
  const { url, baseUrl, params: outerParams } = request;
  let end = 0;
  for (let count = 0; count < segments && url[end] === '/'; count++)
    do end++;
    while (end < url.length && url[end] !== '/' && url[end] !== '?');
  const prefix = url.slice(0, end);
  const isSlashAdded = end > 0 && url[end] !== '/';

  request.url = (isSlashAdded ? '/' : '') + url.slice(end);
  request.baseUrl = baseUrl + prefix;
  request.params = params;
  return () => {
    request.url = prefix + (isSlashAdded ? request.url.replace(/^\/(?=\?|$)/, '') : request.url);
    request.baseUrl = baseUrl;
    request.params = outerParams;
  };
}
